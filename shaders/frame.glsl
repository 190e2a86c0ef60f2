// Put before every shader. Eye space is measured in camera distances, so models of any size look alike to floats.
uniform mat4 modelView;
uniform mat4 projection;
uniform vec4 keptSide;  // Positive on the points of eye space that the clipping plane keeps.
uniform vec2 viewport;
uniform float pixelScale;
uniform int currentObject;
uniform int highlightedObject;
uniform vec3 highlightColour;
uniform isamplerBuffer objectTable;
uniform bool skipsReplaced;
uniform isamplerBuffer replaced;  // 1 for each object that a level of detail stands for.

struct ObjectStyle {
    vec3 colour;
    bool visible;
    float opacity;
    ivec4 knots;  // The first and last index of its breakpoints in u, then in v.
};

// The layout is that of ObjectTable::Record.
ObjectStyle styleOf(int object) {
    ivec4 look = texelFetch(objectTable, 2 * object);
    bool visible = look.a != 0 && !(skipsReplaced && texelFetch(replaced, object).r != 0);
    return ObjectStyle(vec3(look.rgb) / 255.0, visible, float(look.a - 1) / 255.0,
                       texelFetch(objectTable, 2 * object + 1));
}

const vec4 kCulled = vec4(2.0, 2.0, 2.0, 1.0);

bool isPerspective() { return projection[3][3] == 0.0; }

// The share of a pixel that a line covers, `offset` pixels from its middle.
float lineCoverage(float offset, float width) {
    return clamp(0.5 * max(width, 1.0) + 0.5 - abs(offset), 0.0, 1.0) * min(width, 1.0);
}
