// What all modes share. The mode's own file follows, and defines shade().
uniform mat3 normalToEye;
uniform bool knotLines;
uniform bool insideOut;
uniform samplerBuffer breakpoints;

in Sample {
    vec3 eye;
    vec3 position;
    vec3 normal;
    vec2 parameters;
    vec3 corner;
    vec3 measures;
    flat vec3 colour;
    flat ivec4 knots;
    flat int object;
} here;

in Placing {
    flat int copy;
    flat float highlight;
} placing;

layout(location = 0) out vec4 fragment;
#ifdef TRANSPARENT
layout(location = 1) out vec4 weight;
uniform vec2 sceneDepths;  // Where the scene starts, and how deep it is.
#endif

const vec3 kBackColour = vec3(0.56, 0.73, 0.64);

vec3 shade();
void findSurface();

// These start as the mesh has them. With EXACT, findSurface replaces them by the spline's own.
vec3 surfaceNormal;
vec2 surfaceParameters;
mat2 parameterSteps;  // To the next pixel in x, and in y.

vec3 unitOf(vec3 vector) { return vector * inversesqrt(max(dot(vector, vector), 1e-36)); }

vec3 towardEye() { return isPerspective() ? normalize(-here.eye) : vec3(0.0, 0.0, 1.0); }

vec3 materialColour() {
    float highlight = placing.highlight;
#ifdef TRANSPARENT
    // A solid's backs show through its fronts, and would tint it.
    return mix(here.colour, highlightColour, 0.25 * highlight);
#endif
    // Amber would turn the green of the back muddy, so that is only made paler.
    return gl_FrontFacing != insideOut ? mix(here.colour, highlightColour, 0.25 * highlight)
                                       : mix(kBackColour, vec3(1.0), 0.4 * highlight);
}

// Key, fill and rim lights that follow the camera, under a soft sky. Takes and gives colours at a gamma of 2.
vec3 studioLight(vec3 colour) {
    const vec3 key = normalize(vec3(-0.45, 0.62, 0.64));
    const vec3 fill = normalize(vec3(0.62, -0.42, 0.66));
    const vec3 rim = normalize(vec3(0.55, 0.55, -0.60));
    vec3 n = normalToEye * (gl_FrontFacing ? surfaceNormal : -surfaceNormal);
    vec3 toEye = towardEye();

    float wrapped = max(dot(n, key) * 0.85 + 0.15, 0.0);
    vec3 light = vec3(0.13 + 0.02 * n.y) + vec3(0.84, 0.82, 0.78) * wrapped * wrapped +
                 vec3(0.19, 0.20, 0.215) * max(dot(n, fill), 0.0) + 0.22 * max(dot(n, rim), 0.0);
    float glint = max(dot(n, normalize(key + toEye)), 0.0);
    float grazing = 1.0 - min(abs(dot(n, toEye)), 1.0);
    float gloss = 0.20 * pow(glint, 90.0) + 0.05 * pow(glint, 12.0) + 0.07 * grazing * grazing * grazing;
    return sqrt(colour * colour * light + gloss);
}

float knotCoverage(int axis, int first, int last) {
    float t = surfaceParameters[axis];
    float perPixel = max(length(vec2(parameterSteps[0][axis], parameterSteps[1][axis])), 1e-12);
#ifndef EXACT
    float offset = here.measures[axis];
    float offsetPerPixel = length(vec2(dFdx(offset), dFdy(offset)));
#endif
    if (last - first < 2) return 0.0;
    int low = first;
    int high = last;
    while (high - low > 1) {
        int middle = (low + high) >> 1;
        if (texelFetch(breakpoints, middle).r <= t) low = middle;
        else high = middle;
    }
    float before = texelFetch(breakpoints, low).r;
    float after = texelFetch(breakpoints, high).r;
    // The ends of the domain belong to the outline.
    float gap = min(low == first ? 2.0 : t - before, high == last ? 2.0 : after - t);
#ifndef EXACT
    // The offsets are finer, but wrong in a triangle whose corners are nearest to different knots.
    const float kRounding = 1e-6;
    if (here.measures.z > 0.5 && abs(abs(offset) - gap) < kRounding && abs(offsetPerPixel - perPixel) < kRounding) {
        gap = abs(offset);
        perPixel = max(offsetPerPixel, 1e-12);
    }
#endif
    // Lines a few pixels apart would only make moire.
    float roomy = smoothstep(2.5, 12.0, (after - before) / (perPixel * pixelScale));
    return lineCoverage(gap / perPixel, 1.1 * pixelScale) * roomy;
}

void main() {
    surfaceNormal = unitOf(here.normal);
    surfaceParameters = here.parameters;
    parameterSteps = mat2(dFdx(here.parameters), dFdy(here.parameters));
#ifdef EXACT
    findSurface();
#endif
    vec3 colour = shade();
    if (knotLines) {
        float line = max(knotCoverage(0, here.knots.x, here.knots.y), knotCoverage(1, here.knots.z, here.knots.w));
        colour *= 1.0 - 0.42 * line;
    }
#ifdef TRANSPARENT
    // Nearer layers weigh more. Half floats hold the sum of 1,000 of the nearest.
    float opacity = styleOf(here.object).opacity;
    weight = vec4(opacity * exp2(6.0 - 8.0 * clamp((-here.eye.z - sceneDepths.x) / sceneDepths.y, 0.0, 1.0)));
    fragment = vec4(weight.x * min(colour, 1.0), opacity);
#else
    fragment = vec4(colour, 1.0);
#endif
}
