#pragma once

#include <memory>

#include "render/surface_pass.h"

namespace deboor {

/// The parts of a Renderer that its back end works on.
struct BackendScene {
    LiveMesh& live;  ///< Has each face's layout, and the mesh as far as the CPU makes it.
    MeshBuffers& buffers;
    const SplineTable& splines;  ///< Up to date for a back end that needsGpu.
    SurfacePass& surfaces;
    ShaderLibrary& shaders;
};

/// How triangles get from a LiveMesh to the screen. This class itself serves the back ends that tessellate on the CPU.
class TessellationBackend {
public:
    explicit TessellationBackend(const BackendScene& parts) : scene(parts) {}
    virtual ~TessellationBackend() = default;

    /// Sends the GPU what an edit has changed, and returns the bytes sent. The first call is for everything.
    virtual std::size_t upload(const Document& /*document*/, const MeshChanges& changes) {
        return scene.buffers.upload(scene.live.mesh(), changes);
    }
    /// Starts the GPU's share of the work that the last upload brought.
    virtual void tessellate() {}
    virtual void draw(Frame& frame) {
        scene.surfaces.drawMesh(frame);
        scene.surfaces.mendKnotLines(frame, scene.live.mesh());
    }
    /// Writes into the LiveMesh what only the GPU has, for picking.
    virtual void completeMesh() {}
    /// The triangles that `frame` would show; with no frame, the mesh for a file. completeMesh has run.
    virtual Mesh readBack(const Document& /*document*/, const Frame* /*frame*/) { return scene.live.mesh(); }
    /// In a recent frame, if that is not the number in the mesh.
    virtual std::optional<std::size_t> trianglesDrawn() { return std::nullopt; }
    /// The memory of its own buffers.
    virtual std::size_t gpuBytes() const { return 0; }

protected:
    const BackendScene scene;
};

std::unique_ptr<TessellationBackend> makeBackend(Backend backend, const BackendScene& scene);
std::unique_ptr<TessellationBackend> makeComputeBackend(const BackendScene& scene);
std::unique_ptr<TessellationBackend> makeHardwareBackend(const BackendScene& scene);

}  // namespace deboor
