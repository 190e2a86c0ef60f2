uniform vec4 inkOnFaces;  // Its alpha is how far it replaces the line's own colour where a face lies behind.

in vec4 place;
flat in vec4 lineColour;
flat in vec2 lineStyle;
out vec4 fragment;

void main() {
    float opacity = lineColour.a * lineCoverage(place.w, lineStyle.x);
    if (isHidden(place.xy, place.z)) opacity *= lineStyle.y;
    float ink = faceDepthAt(gl_FragCoord.xy) < 1.0 ? inkOnFaces.a : 0.0;
    fragment = vec4(mix(lineColour.rgb, inkOnFaces.rgb, ink), opacity);
}
