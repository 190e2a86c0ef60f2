vec3 shade() { return studioLight(materialColour()); }
