#pragma once

#include <memory>

#include "render/passes/surface_pass.h"
#include "workspace/part_mesh.h"

namespace deboor {

/// What the hardware back end makes its patches of.
enum class Patches {
    Spans,  ///< At levels that follow the view.
    Cells,  ///< The same, but joined to the CPU's band, and so to the faces round them.
    Fixed,  ///< The lattice itself.
};

/// What a back end works on, for one part.
struct BackendScene {
    MeshBuffers& buffers;
    const SplineTable& splines;  ///< Up to date for a back end that needsGpu.
    SurfacePass& surfaces;
    ShaderLibrary& shaders;
    Patches patches;
};

/// How triangles get from a PartMesh to the screen. This class itself serves the back ends that tessellate on the CPU.
class TessellationBackend {
public:
    explicit TessellationBackend(const BackendScene& parts) : scene(parts) {}
    virtual ~TessellationBackend() = default;

    /// Sends the GPU what an edit has changed, and returns the bytes sent. The first call is for everything.
    virtual std::size_t upload(const PartMesh& part, const MeshChanges& changes) {
        return scene.buffers.upload(part.live.mesh(), changes);
    }
    /// Starts the GPU's share of the work that the last upload brought.
    virtual void tessellate() {}
    virtual void draw(Frame& frame) { scene.surfaces.drawMesh(frame); }
    /// The triangles that `frame` would show of its first copy; with no frame, the mesh for a file.
    virtual Mesh readBack(const PartMesh& part, Frame* /*frame*/) { return part.live.mesh(); }
    /// In a recent frame, if that is not the number in the mesh.
    virtual std::optional<std::size_t> trianglesDrawn() { return std::nullopt; }
    /// The memory of its own buffers.
    virtual std::size_t gpuBytes() const { return 0; }

protected:
    const BackendScene scene;
};

/// Empty if the current context allows the back end.
std::string whyUnavailable(Backend backend);

std::unique_ptr<TessellationBackend> makeBackend(Backend backend, const BackendScene& scene);
std::unique_ptr<TessellationBackend> makeComputeBackend(const BackendScene& scene);
std::unique_ptr<TessellationBackend> makeHardwareBackend(const BackendScene& scene);

}  // namespace deboor
