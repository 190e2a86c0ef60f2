// Widens a segment on screen. It is clipped first, since an end behind the eye has no place there.
layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;

in End {
    float eyeZ;
    float kept;
    vec4 colour;
    vec2 style;
} ends[];

out vec4 place;  // The pixel and depth of the middle of the line, and the offset from it.
flat out vec4 lineColour;
flat out vec2 lineStyle;

// Narrows `kept` to where a quantity, linear along the segment, is positive.
void keepPositive(float from, float to, inout vec2 kept) {
    if (from < 0.0 && to < 0.0) kept = vec2(1.0, 0.0);
    else if (from < 0.0) kept.x = max(kept.x, from / (from - to));
    else if (to < 0.0) kept.y = min(kept.y, from / (from - to));
}

void emitCorner(vec3 middle, vec2 across, float offset) {
    place = vec4(middle, offset);
    lineColour = ends[0].colour;
    lineStyle = ends[0].style;
    gl_Position = vec4((middle.xy + offset * across) / viewport * 2.0 - 1.0, 0.0, 1.0);
    EmitVertex();
}

vec3 placeAt(float t) {
    vec4 clip = mix(gl_in[0].gl_Position, gl_in[1].gl_Position, t);
    return vec3(pixelOf(clip), depthOf(mix(ends[0].eyeZ, ends[1].eyeZ, t), clip.w));
}

void main() {
    vec4 a = gl_in[0].gl_Position;
    vec4 b = gl_in[1].gl_Position;
    vec2 kept = vec2(0.0, 1.0);
    keepPositive(a.w - kNearest, b.w - kNearest, kept);
    keepPositive(ends[0].kept, ends[1].kept, kept);
    for (int axis = 0; axis < 2; ++axis) {
        keepPositive(1.1 * a.w - a[axis], 1.1 * b.w - b[axis], kept);
        keepPositive(1.1 * a.w + a[axis], 1.1 * b.w + b[axis], kept);
    }
    if (kept.x >= kept.y || ends[0].colour.a == 0.0 || ends[1].colour.a == 0.0) return;

    vec3 from = placeAt(kept.x);
    vec3 to = placeAt(kept.y);
    vec2 along = to.xy - from.xy;
    if (dot(along, along) < 1e-8) return;
    vec2 across = normalize(vec2(-along.y, along.x));
    float reach = 0.5 * max(ends[0].style.x, 1.0) + 0.5;
    emitCorner(from, across, -reach);
    emitCorner(from, across, reach);
    emitCorner(to, across, -reach);
    emitCorner(to, across, reach);
}
