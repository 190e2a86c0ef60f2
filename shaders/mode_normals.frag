// The normal of the face, in model space. It is dimmed from behind, not turned round.
vec3 shade() { return (0.5 + 0.5 * surfaceNormal) * (gl_FrontFacing ? 1.0 : 0.6); }
