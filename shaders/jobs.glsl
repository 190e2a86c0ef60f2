layout(local_size_x = 64) in;

// As ComputeJob.
struct Job {
    int firstItem, object, row, firstSample, stride, results, vertex;
};

layout(std430, binding = 0) readonly buffer Jobs { Job jobs[]; };
// For a row of the net and a sample of v: the homogeneous point and its derivative, from that row's anchor.
layout(std430, binding = 1) buffer RowResults { mat2x4 rowResults[]; };
uniform int jobCount;
uniform int itemCount;

int thisItem() { return int(gl_GlobalInvocationID.y * gl_NumWorkGroups.x * gl_WorkGroupSize.x + gl_GlobalInvocationID.x); }

Job jobOf(int item) {
    int low = 0;
    int high = jobCount;
    while (high - low > 1) {
        int middle = (low + high) >> 1;
        if (jobs[middle].firstItem <= item) low = middle;
        else high = middle;
    }
    return jobs[low];
}
