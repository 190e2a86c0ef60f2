// What the back ends that make vertices on the GPU share.
uniform samplerBuffer samples;  // SampleTable.

Place sampleAt(Spline spline, int axis, int index) {
    vec2 line = texelFetch(samples, index).xy;
    return placeIn(spline, axis, int(line.x), line.y);
}

// The point, and the face's normal. Where Su x Sv vanishes, as at a pole, that is taken from just inside the span.
void pointAndNormal(Spline spline, Place u, Place v, out vec3 position, out vec3 normal) {
    vec2 start = vec2(u.t, v.t);
    for (float inset = 0.0; inset < 0.1; inset = max(10.0 * inset, 1e-4)) {
        u.t = start.x + (start.x < 0.5 ? inset : -inset);
        v.t = start.y + (start.y < 0.5 ? inset : -inset);
        Jet jet = jetAt(spline, u, v);
        if (inset == 0.0) position = positionOf(jet.anchor, jet.offset);
        normal = spline.sense * directionOf(cross(jet.du, jet.dv));
        if (!isNearSingular(jet, 1e-5)) break;
    }
}

// `share` of the way across a patch, in the span that the patch covers.
Place placeAcross(Spline spline, int axis, vec4 corners, float share) {
    float parameter = share == 1.0 ? corners[axis + 2] : corners[axis] + share * (corners[axis + 2] - corners[axis]);
    return placeOf(spline, axis, parameter, share == 1.0);
}
