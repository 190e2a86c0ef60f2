// Lays one sample of the summed transparent faces over the opaque ones.
uniform sampler2DMS colourSums;  // The weighted colours, and the share of light that passes all layers.
uniform sampler2DMS extraSums;   // The weights.
uniform int sampleIndex;

out vec4 fragment;

void main() {
    vec4 sums = texelFetch(colourSums, ivec2(gl_FragCoord.xy), sampleIndex);
    float weights = texelFetch(extraSums, ivec2(gl_FragCoord.xy), sampleIndex).r;
    if (weights == 0.0) discard;
    fragment = (1.0 - sums.a) * vec4(min(sums.rgb / weights, 1.0), 1.0);
}
