vec3 shade() { return scaleColour(1.0 / max(max(abs(principal.x), abs(principal.y)), 1e-30)); }
