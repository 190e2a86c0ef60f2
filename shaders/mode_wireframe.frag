// The edges of the triangles, on a dark fill that hides those behind.
vec3 shade() {
    vec3 perPixel = max(sqrt(dFdx(here.corner) * dFdx(here.corner) + dFdy(here.corner) * dFdy(here.corner)), 1e-9);
    vec3 offsets = here.corner / perPixel;
    float edge = lineCoverage(min(offsets.x, min(offsets.y, offsets.z)), 0.9 * pixelScale);
    vec3 lit = studioLight(materialColour());
    return mix(0.26 * lit, 0.25 + 0.75 * lit, edge);
}
