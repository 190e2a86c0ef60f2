// Lines and markers are drawn after the faces and test depth themselves, at their middle. So a face never cuts one
// in half, and hidden parts can fade in the same pass.
uniform sampler2D faceDepth;
uniform float depthSlack;  // How far behind a face a stroke may lie and still show, in eye space.

const float kNearest = 0.01;  // Camera::kNearest.

// The size of a pixel in eye space, at a clip-space w.
float pixelSizeAt(float w) { return 2.0 * w / (projection[1][1] * viewport.y); }

vec2 pixelOf(vec4 clip) { return (0.5 + 0.5 * clip.xy / clip.w) * viewport; }

float depthOf(float eyeZ, float w) {
    float z = eyeZ + depthSlack + 1.5 * pixelSizeAt(w);
    vec4 clip = projection * vec4(0.0, 0.0, isPerspective() ? min(z, -0.5 * kNearest) : z, 1.0);
    return 0.5 + 0.5 * clip.z / clip.w;
}

float faceDepthAt(vec2 pixel) { return texelFetch(faceDepth, ivec2(clamp(pixel, vec2(0.0), viewport - 1.0)), 0).r; }

// The shares of the pixels round a place that leave this depth in view (x) and that hold a face (y).
vec2 surroundings(vec2 pixel, float depth) {
    vec2 shares = vec2(0.0);
    float total = 0.0;
    for (int i = 0; i < 9; ++i) {
        vec2 neighbour = floor(pixel) + vec2(i % 3, i / 3) - 0.5;
        vec2 nearness = 1.5 - abs(neighbour - pixel);
        float face = faceDepthAt(neighbour);
        shares += nearness.x * nearness.y * vec2(face >= min(depth, 1.0), face < 1.0);
        total += nearness.x * nearness.y;
    }
    return shares / total;
}

// A stroke that lies on a steep face is behind up to half of its surroundings, and must still show in full.
float opacityAmid(vec2 shares, float hiddenOpacity) { return mix(hiddenOpacity, 1.0, smoothstep(0.05, 0.45, shares.x)); }
