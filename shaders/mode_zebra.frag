// The reflection of rings of light round the camera's view.
uniform vec3 acrossStripes;

vec3 shade() { return stripeColour(acrossStripes * reflections()); }
