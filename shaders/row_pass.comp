void main() {
    int item = thisItem();
    if (item >= itemCount) return;
    Job job = jobOf(item);
    Spline spline = splineOf(job.object);
    int row = job.row + (item - job.firstItem) / job.stride;
    Place v = sampleAt(spline, 1, job.firstSample + (item - job.firstItem) % job.stride);
    vec3 basis[kDegree + 1];
    basisAt(spline, 1, v, basis);
    rowResults[item] = mat2x4(rowAt(spline, row, v.span, basis, pointAt(spline, row, anchorLine(spline, 1, v))));
}
