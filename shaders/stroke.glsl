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

// The nearest and farthest depth of the faces round a place. One sample would do for a flat face seen square on,
// but would hide half of a stroke that lies on a steep one.
vec2 faceDepthsRound(vec2 pixel) {
    vec2 range = vec2(faceDepthAt(pixel));
    for (int corner = 0; corner < 4; ++corner) {
        float depth = faceDepthAt(pixel + 2.0 * vec2(corner & 1, corner >> 1) - 1.0);
        range = vec2(min(range.x, depth), max(range.y, depth));
    }
    return range;
}

bool isHidden(vec2 faceDepths, float depth) { return faceDepths.y < min(depth, 1.0); }
