vec3 shade() { return scaleColour(0.5 * (principal.x + principal.y)); }
