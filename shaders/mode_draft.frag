uniform vec3 pullDirection;

vec3 shade() { return scaleColour(degrees(asin(clamp(dot(surfaceNormal, pullDirection), -1.0, 1.0)))); }
