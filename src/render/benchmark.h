#pragma once

#include "render/bench_path.h"
#include "tessellate/settings.h"

namespace deboor {

inline constexpr glm::ivec2 kBenchViewport{1280, 720};

inline constexpr int kUsualPathFrames = 60;
inline constexpr int kMostPathFrames = 100'000;

struct PathRequest {
    BenchPath path = BenchPath::Orbit;
    int frames = kUsualPathFrames;
};

struct Percentiles {
    double median = 0;
    double p95 = 0;  ///< The least of the values that 95% of them do not exceed.
    double max = 0;
};

/// There is at least one value.
Percentiles percentilesOf(std::vector<double> values);

struct PathTimes {
    PathRequest request;
    Percentiles frameMs;  ///< The edit, the meshing, the upload, the drawing, and the wait for the GPU.
    Percentiles gpuMs;    ///< On the GPU's clock, from the upload to the end of the drawing.
    std::size_t mostTriangles = 0;
    double settleMs = 0;  ///< From the last frame until its levels of detail are ready. No frame waits for those.
};

/// Each time outside `path` is the best of several.
struct BenchRun {
    MeshSettings settings;
    int threads = 0;
    std::size_t vertices = 0;
    std::size_t triangles = 0;
    double tessellateMs = 0;
    std::optional<double> uploadMs;  ///< These two are unknown without OpenGL.
    std::optional<double> drawMs;
    double maxError = 0;
    double tolerance = 0;  ///< The mesh's.
    std::vector<std::string> warnings;
    std::optional<PathTimes> path;
};

/// Needs no OpenGL, and so takes no back end that needsGpu.
BenchRun benchOnCpu(const Scene& scene, const MeshSettings& settings);
/// Uploads and draws too, in the current context. Throws Error for a back end that is unavailable.
BenchRun benchWithGpu(const Scene& scene, const MeshSettings& settings, float pixelError);
/// Times each frame of a path, in the current context. It reports its progress to the task.
PathTimes benchPath(const Scene& scene, const MeshSettings& settings, float pixelError, const PathRequest& request);

}  // namespace deboor
