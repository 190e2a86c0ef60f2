// Polished metal in a studio that follows the camera: a pale dome, a dark floor, soft boxes and strip lights.
float softBox(vec3 ray, vec3 centre, vec2 halfSize, float blur) {
    centre = normalize(centre);
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0), centre));
    vec2 outside = abs(ray * mat2x3(right, cross(centre, right))) - halfSize;
    vec2 shares = 1.0 - smoothstep(-blur, blur, outside);
    return dot(ray, centre) > 0.0 ? shares.x * shares.y : 0.0;
}

vec3 shade() {
    mat3 rays = reflections();
    vec3 ray = rays[0];
    float blur = 0.006 + 0.8 * max(distance(rays[1], ray), distance(rays[2], ray));
    vec3 dome = mix(vec3(0.50, 0.49, 0.47), vec3(0.10, 0.11, 0.125), smoothstep(-0.15, 0.8, ray.y));
    vec3 ground = mix(vec3(0.16, 0.15, 0.14), vec3(0.025), smoothstep(-0.9, -0.15, ray.y));
    vec3 light = mix(ground, dome, smoothstep(-blur, blur, ray.y + 0.15));
    light += vec3(0.80, 0.78, 0.73) * softBox(ray, vec3(-0.6, 0.55, 0.55), vec2(0.30, 0.20), blur);
    light += vec3(0.55, 0.57, 0.60) * softBox(ray, vec3(0.85, 0.2, 0.45), vec2(0.07, 0.50), blur);
    light += 0.5 * softBox(ray, vec3(-0.9, 0.15, -0.35), vec2(0.06, 0.50), blur);
    light += 0.7 * softBox(ray, vec3(0.0, 0.95, 0.1), vec2(0.65, 0.06), blur);
    light += 0.7 * softBox(ray, vec3(0.0, 0.8, -0.55), vec2(0.65, 0.07), blur);
    light += 0.6 * softBox(ray, vec3(0.1, 0.35, -0.9), vec2(0.55, 0.05), blur);
    // Hoops overhead, so that no large part of a gentle surface mirrors an empty dome.
    float fromHoop = abs(fract(2.5 * asin(clamp(ray.x, -1.0, 1.0))) - 0.5) / 2.5;
    float hoop = (1.0 - smoothstep(-blur, blur, fromHoop - 0.025)) * min(1.0, 0.05 / blur);
    light += 0.4 * hoop * smoothstep(0.0, 0.5, ray.y);
    return sqrt(light) * mix(vec3(1.0), materialColour(), 0.4);
}
