uniform vec4 inkOnFaces;  // Its alpha is how far it replaces the line's own colour where a face lies behind.
uniform sampler2D faceColour;
uniform bool onMesh;

in vec4 place;
flat in vec4 lineColour;
flat in vec2 lineStyle;
out vec4 fragment;

void main() {
    float opacity = lineColour.a * lineCoverage(place.w, lineStyle.x);
    vec2 faceDepths = faceDepthsRound(place.xy);
    if (isHidden(faceDepths, place.z)) opacity *= lineStyle.y;
    // A boundary has its face on one side only, and is all ink.
    float onFace = onMesh ? float(faceDepths.x < 1.0) : texelFetch(faceColour, ivec2(gl_FragCoord.xy), 0).a;
    fragment = vec4(mix(lineColour.rgb, inkOnFaces.rgb, onFace * inkOnFaces.a), opacity);
}
