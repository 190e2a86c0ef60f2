// What surface_output.glsl hands to the fragments of a face.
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
