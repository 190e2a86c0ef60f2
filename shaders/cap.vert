uniform vec3 planeDepth;  // The clipping plane's depth is linear on the screen.

// One triangle that covers the viewport.
void main() {
    vec2 screen = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0;
    gl_Position = vec4(screen, dot(planeDepth, vec3(screen, 1.0)), 1.0);
}
