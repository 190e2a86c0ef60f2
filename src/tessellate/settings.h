#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace deboor {

/// Samples in u and in v, evenly spaced over each face's domain, both ends included. Each is at least 2.
/// A crease adds a line of samples for each of its sides.
struct Grid {
    int u = 32;
    int v = 32;

    bool operator==(const Grid&) const = default;
};

/// The last two need OpenGL, and so a Renderer: see render/backends/backend.h.
enum class Backend { Cpu, Reference, Compute, Hardware };
inline constexpr Backend kBackends[] = {Backend::Reference, Backend::Cpu, Backend::Compute, Backend::Hardware};

constexpr bool needsGpu(Backend backend) {
    return backend != Backend::Cpu && backend != Backend::Reference;
}

const char* nameOf(Backend backend);
std::optional<Backend> backendNamed(std::string_view name);

/// The instruction sets that this build can use on this machine, best first.
std::vector<std::string> simdTargets();

struct MeshSettings {
    /// Without a grid, the tessellator chooses the sampling from the tolerance and the angle.
    std::optional<Grid> grid;
    Backend backend = Backend::Cpu;
    int threads = 0;   ///< 0: all cores.
    std::string simd;  ///< One of simdTargets(); empty for the best.
    /// The largest distance between mesh and surface, in model units. By default, 0.0005 of the model's diagonal.
    std::optional<double> tolerance;
    /// The most that a surface or an edge may turn over one segment, so that small fillets stay round.
    double angleDegrees = 30;

    bool operator==(const MeshSettings&) const = default;
};

}  // namespace deboor
