vec3 shade() { return scaleColour(meshError); }
