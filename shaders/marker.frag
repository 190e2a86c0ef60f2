flat in vec4 markerColour;
flat in vec3 disc;
flat in int shape;
out vec4 fragment;

// As in MarkerShape.
const int kRing = 1;
const int kSquare = 2;
const int kDiamond = 3;
const int kSphere = 4;

// The signed distance to the edge, in pixels.
float outside(vec2 p, float radius) {
    float band = max(0.24 * radius, 1.5 * pixelScale);
    if (shape == kRing) return abs(length(p) - radius + band) - band;
    if (shape == kSquare) return max(abs(p.x), abs(p.y)) - 0.9 * radius;
    if (shape == kDiamond) return (abs(p.x) + abs(p.y) - 1.25 * radius) * 0.7071;
    return length(p) - radius;
}

vec3 litBall(vec2 p, vec3 colour) {
    vec3 n = vec3(p, sqrt(max(1.0 - dot(p, p), 0.0)));
    float diffuse = max(dot(n, normalize(vec3(-0.4, 0.5, 0.77))), 0.0);
    float glint = max(dot(n, normalize(vec3(-0.32, 0.40, 0.86))), 0.0);
    return colour * (0.45 + 0.6 * diffuse) + 0.7 * pow(glint, 50.0);
}

void main() {
    vec2 p = gl_FragCoord.xy - disc.xy;
    float edge = outside(p, disc.z);
    vec3 colour = shape == kSphere ? litBall(p / disc.z, markerColour.rgb) : markerColour.rgb;
    // A dark rim keeps any colour apart from a light face.
    float rim = clamp(edge + min(pixelScale, 0.3 * disc.z) + 0.5, 0.0, 1.0) * (shape == kRing ? 0.6 : 1.0);
    fragment = vec4(mix(colour, 0.22 * colour, rim), markerColour.a * clamp(0.5 - edge, 0.0, 1.0));
}
