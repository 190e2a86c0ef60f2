vec3 shade() { return scaleColour(principal.x * principal.y); }
