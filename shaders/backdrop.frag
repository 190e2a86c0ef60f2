uniform mat3 screenToGround;  // To homogeneous ground coordinates, in cells.
uniform vec3 groundDisc;      // The centre and radius of the part that shows, in cells.
uniform float groundOpacity;
uniform bool isPlain;
uniform vec4 plainColour;
uniform sampler2D faceColour;

in vec2 screen;
out vec4 fragment;

float gridLines(vec2 cell) {
    vec2 perPixel = max(sqrt(dFdx(cell) * dFdx(cell) + dFdy(cell) * dFdy(cell)), 1e-9);
    vec2 offset = (cell - round(cell)) / perPixel;
    vec2 roomy = smoothstep(3.0, 14.0, 1.0 / (perPixel * pixelScale));
    return max(lineCoverage(offset.x, pixelScale) * roomy.x, lineCoverage(offset.y, pixelScale) * roomy.y);
}

vec3 gradientAndGround() {
    vec3 colour = mix(vec3(0.085, 0.089, 0.098), vec3(0.205, 0.215, 0.235), 0.5 + 0.5 * screen.y);
    colour += 0.03 * (1.0 - dot(screen, screen));

    if (groundOpacity > 0.0) {
        vec3 ground = screenToGround * vec3(screen, 1.0);
        vec2 cell = ground.xy / max(ground.z, 1e-9);
        float lines = max(0.07 * gridLines(cell), 0.16 * gridLines(cell / 5.0));
        float fade = 1.0 - smoothstep(0.3, 1.0, distance(cell, groundDisc.xy) / groundDisc.z);
        if (ground.z > 1e-9 && fade > 0.0) colour = mix(colour, vec3(1.0), lines * fade * groundOpacity);
    }

    // Half a level of noise hides the bands of so dark a gradient.
    float noise = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    return colour + noise / 255.0;
}

void main() {
    vec4 behind = isPlain ? plainColour.a * vec4(plainColour.rgb, 1.0) : vec4(gradientAndGround(), 1.0);
    vec4 faces = texelFetch(faceColour, ivec2(gl_FragCoord.xy), 0);
    fragment = faces + (1.0 - faces.a) * behind;
}
