uniform vec4 inkOnFaces;  // Its alpha is how far it replaces the line's own colour where a face lies behind.
uniform sampler2D faceColour;
uniform bool onMesh;

in vec4 place;
flat in vec4 lineColour;
flat in vec2 lineStyle;
out vec4 fragment;

void main() {
    vec2 shares = surroundings(place.xy, place.z);
    float opacity = lineColour.a * lineCoverage(place.w, lineStyle.x) * opacityAmid(shares, lineStyle.y);
    // A boundary has its face on one side only, and is all ink.
    float onFace = onMesh ? min(6.0 * shares.y, 1.0) : texelFetch(faceColour, ivec2(gl_FragCoord.xy), 0).a;
    fragment = vec4(mix(lineColour.rgb, inkOnFaces.rgb, onFace * inkOnFaces.a), opacity);
}
