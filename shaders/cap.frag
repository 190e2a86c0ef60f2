// Fills one sample of the clipping plane where cap_count.frag found material.
uniform sampler2DMS colourSums;
uniform sampler2DMS extraSums;
uniform int sampleIndex;
uniform float brightness;
uniform bool outlined;

out vec4 fragment;

const float kHatchPixels = 9.0;
const vec3 kInk = vec3(0.11);

float markAt(ivec2 pixel) { return texelFetch(extraSums, clamp(pixel, ivec2(0), ivec2(viewport) - 1), sampleIndex).r; }

// A cap that is only a few pixels across gets none, or it would be all ink.
bool isRim(ivec2 pixel, ivec2 reach, float mark) {
    bool endsAfter = markAt(pixel + reach) != mark;
    bool endsBefore = markAt(pixel - reach) != mark;
    return endsAfter != endsBefore && markAt(pixel + (endsAfter ? -4 : 4) * reach) == mark;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 sums = texelFetch(colourSums, pixel, sampleIndex);
    if (sums.a < 0.5) discard;
    // Where solids overlap, this is the mean of their colours.
    vec3 colour = brightness * sums.rgb / (255.0 * sums.a);

    float mark = markAt(pixel);
    float across = dot(gl_FragCoord.xy, vec2(0.7071, mod(mark, 2.0) < 0.5 ? 0.7071 : -0.7071));
    float pitch = kHatchPixels * pixelScale;
    colour *= 1.0 - 0.4 * lineCoverage(across - pitch * round(across / pitch), pixelScale);

    ivec2 reach = ivec2(max(round(pixelScale), 1.0), 0);
    if (outlined && (isRim(pixel, reach, mark) || isRim(pixel, reach.yx, mark))) colour = kInk;
    fragment = vec4(colour, 1.0);
}
