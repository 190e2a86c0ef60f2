uniform sampler2D legend;  // Premultiplied, top row first.

in vec2 screen;
out vec4 fragment;

void main() { fragment = texelFetch(legend, ivec2((0.5 + vec2(0.5, -0.5) * screen) * vec2(textureSize(legend, 0))), 0); }
