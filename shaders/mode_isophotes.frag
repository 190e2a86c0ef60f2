// Bands of equal angle between the normal and a direction in the model, so they stay put as the camera moves.
uniform vec3 lightDirection;

vec3 shade() { return stripeColour(lightDirection * mat3(surfaceNormal, nextNormals[0], nextNormals[1])); }
