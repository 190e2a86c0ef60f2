// Adds up where a ray leaves material, less where it enters. All are whole numbers, which half floats add exactly.
uniform isamplerBuffer solidTable;  // As SolidTable fills it.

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

layout(location = 0) out vec4 colourAndCount;
layout(location = 1) out vec4 mark;  // Tells a solid from most of its neighbours.

void main() {
    ivec4 solid = texelFetch(solidTable, here.object);
    Copy copy = copyOf(placing.copy);
    float leaves = float(sign(solid.a)) * (gl_FrontFacing ? -1.0 : 1.0);
    colourAndCount = leaves * vec4(round(255.0 * colourIn(copy, vec3(solid.rgb) / 255.0)), 1.0);
    mark = vec4(leaves * float(1 + (abs(solid.a) + 7 * int(copy.placement)) % 62));
}
