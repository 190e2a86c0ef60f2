// What the last stage that places vertices hands to surface.frag.
out Sample {
    vec3 eye;
    vec3 position;  // In the part, from the mesh's origin.
    vec3 normal;    // In the model.
    vec2 parameters;
    vec3 corner;    // Barycentric coordinates, in wireframe only.
    vec3 measures;  // ModeData::vertexMeasures in an exact mode, and otherwise Detail::knotOffsets.
    flat vec3 colour;
    flat ivec4 knots;
    flat int object;
} result;

out Placing {
    flat int copy;
    flat float highlight;
} placing;

uniform vec3 levelColour = vec3(-1.0);  // Negative unless faces are coloured by their level of detail.
uniform vec2 opacities = vec2(0.0, 2.0);  // The least and the most of the faces that this pass draws.

invariant gl_Position;  // Some faces are drawn twice.

void emitSample(int row, int object, vec3 position, vec3 normal, vec2 parameters, vec3 measures) {
    ObjectStyle style = styleOf(object);
    Copy copy = copyOf(row);
    vec4 eye = modelView * (copy.placing * vec4(position, 1.0));
    result.eye = eye.xyz;
    result.position = position;
    result.normal = turnOf(copy) * normal;
    result.parameters = parameters;
    result.corner = vec3(1.0);
    result.measures = measures;
    result.colour = levelColour.r < 0.0 ? colourIn(copy, style.colour) : levelColour;
    result.knots = style.knots;
    result.object = object;
    placing.copy = row;
    placing.highlight = isHighlighted(copy, row, object) ? 1.0 : 0.0;
    gl_ClipDistance[0] = dot(keptSide, eye);
    bool drawn = style.visible && style.opacity >= opacities.x && style.opacity <= opacities.y;
    gl_Position = drawn ? projection * eye : kCulled;
}
