// What the last stage that places vertices hands to surface.frag.
out Sample {
    vec3 eye;
    vec3 position;
    vec3 normal;
    vec2 parameters;
    vec3 corner;    // Barycentric coordinates, in wireframe only.
    vec3 measures;  // ModeData::vertexMeasures.
    flat vec3 colour;
    flat ivec4 knots;
    flat int object;
} result;

invariant gl_Position;  // Some faces are drawn twice.

void emitSample(int object, vec3 position, vec3 normal, vec2 parameters, vec3 measures) {
    ObjectStyle style = styleOf(object);
    vec4 eye = modelView * vec4(position, 1.0);
    result.eye = eye.xyz;
    result.position = position;
    result.normal = normal;
    result.parameters = parameters;
    result.corner = vec3(1.0);
    result.measures = measures;
    result.colour = style.colour;
    result.knots = style.knots;
    result.object = object;
    gl_ClipDistance[0] = dot(keptSide, eye);
    gl_Position = style.visible ? projection * eye : kCulled;
}
