layout(location = 0) in vec3 position;
layout(location = 1) in int object;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec2 parameters;

out Sample {
    vec3 eye;
    vec3 normal;
    vec2 parameters;
    vec3 corner;  // Barycentric coordinates, in wireframe only.
    flat vec3 colour;
    flat ivec4 knots;
    flat int object;
} result;

void main() {
    ObjectStyle style = styleOf(object);
    vec4 eye = modelView * vec4(position, 1.0);
    result.eye = eye.xyz;
    result.normal = normal;
    result.parameters = parameters;
    result.corner = vec3(1.0);
    result.colour = style.colour;
    result.knots = style.knots;
    result.object = object;
    gl_ClipDistance[0] = dot(keptSide, eye);
    gl_Position = style.visible ? projection * eye : kCulled;
}
