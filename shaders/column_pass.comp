// Floats, since an array of vec3 would be padded.
layout(std430, binding = 2) writeonly buffer Positions { float positions[]; };
layout(std430, binding = 3) writeonly buffer Normals { float normals[]; };

void main() {
    int item = thisItem();
    if (item >= itemCount) return;
    Job job = jobOf(item);
    int along = item - job.firstItem;
    Spline spline = splineOf(job.object);
    Place u = sampleAt(spline, 0, job.row);
    Place v = sampleAt(spline, 1, job.firstSample + along);
    vec3 basis[kDegree + 1];
    basisAt(spline, 0, u, basis);

    int column = anchorLine(spline, 1, v);
    Anchor anchor = pointAt(spline, anchorLine(spline, 0, u), column);
    mat2x4 plain = mat2x4(0.0);
    vec4 byU = vec4(0.0);
    for (int i = 0; i <= loopBound(spline.degree.x); ++i) {
        int row = min(u.span - spline.degree.x + i, u.span);
        Anchor own = pointAt(spline, row, column);
        mat2x4 result = rowResults[job.results + row * job.stride + along];
        result += outerProduct(vec4(offsetFrom(anchor, own), 0.0), vec2(result[0].w, result[1].w));
        result *= own.high.w / anchor.high.w;
        plain += basis[i].x * result;
        byU += basis[i].y * result[0];
    }
    vec3 offset = plain[0].xyz / plain[0].w;
    vec3 du = byU.xyz - byU.w * offset;
    vec3 dv = plain[1].xyz - plain[1].w * offset;
    vec3 normal = spline.sense * directionOf(cross(du, dv));
    float reach = sizeOf(du) + sizeOf(dv);
    vec3 position;
    if (sizeOf(cross(du, dv)) <= 1e-4 * reach * reach) pointAndNormal(spline, u, v, position, normal);
    position = positionOf(anchor, offset);
    for (int i = 0; i < 3; ++i) {
        positions[3 * (job.vertex + along) + i] = position[i];
        normals[3 * (job.vertex + along) + i] = normal[i];
    }
}
