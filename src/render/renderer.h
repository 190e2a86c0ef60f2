#pragma once

#include <memory>

#include "render/camera.h"
#include "render/colour_scale.h"
#include "render/image.h"
#include "render/overlays/overlay.h"
#include "workspace/mesh_service.h"

namespace deboor {

struct RenderStats {
    int syncs = 0;  ///< Those that had work to do. The next three are of the last change, however many it took.
    double tessellateMs = 0;
    double uploadMs = 0;
    std::size_t bytesUploaded = 0;
    std::size_t vertices = 0;  ///< These two count every copy that is drawn.
    std::size_t triangles = 0;
    int drawCalls = 0;          ///< In the last frame.
    double drawMs = 0;          ///< Of a recent frame: the longer of the CPU's time and the GPU's.
    std::size_t meshBytes = 0;  ///< The CPU's arrays.
    std::size_t gpuBytes = 0;   ///< The buffers of the faces.
};

/// Empty if the current context and the scene allow the back end.
std::string whyUnavailable(Backend backend, const Scene& scene);

/// Draws the meshes that it is given into a texture, for the window and the command line alike. Each part is uploaded
/// once, and its copies are drawn as instances. An OpenGL 3.3 context must be current, and loaded into glad, for its
/// whole life.
class Renderer {
public:
    /// A renderer that waits for the GPU after each stage of a sync gives exact times, and is slower.
    explicit Renderer(bool waitsForGpu);
    Renderer() : Renderer(false) {}
    ~Renderer();

    /// After MeshService::follow. Takes the scene's placements, and uploads the meshes that are ready, stopping between
    /// parts once `budgetMs` is spent. Returns whether the picture would differ.
    /// Throws Error if a mesh's back end is unavailable or the GPU has no room; that part is then not drawn.
    bool sync(const Scene& scene, MeshService& meshes, double budgetMs = kInfinity);

    /// After sync. Has the meshes refined or coarsened for this view on other threads, and uploads those that are
    /// ready. Under a fixed tolerance or grid, and in the mode that shows its error, the parts' own meshes are drawn
    /// instead. Returns whether the picture would differ. Throws Error if the GPU has no room.
    bool followView(const Scene& scene, const MeshService& meshes, const Camera& camera, const DrawOptions& options,
                    bool waits = false);
    /// Before a sync: has the hardware back end keep the pixel error under a fixed tolerance too, for measuring it.
    void letPatchesFollowView();
    /// Whether followView will have more to show, if it is called again.
    bool isRefining() const;
    /// Says why the picture strays by more than the pixel error; empty if nothing holds the refinement back.
    std::string refinementNote() const;

    /// Caps need to know the closed bodies, which another thread finds. Call this before prepare; it does nothing
    /// unless the options show caps. Returns whether the picture would differ.
    bool findBodies(const MeshService& meshes, const DrawOptions& options, std::chrono::milliseconds patience = {});
    /// Whether findBodies will have more to tell, if it is called again with such options.
    bool isFindingBodies(const DrawOptions& options) const;

    /// Uploads what the options need beside the meshes. It costs little while nothing changes.
    void prepare(const Scene& scene, const MeshService& meshes, const DrawOptions& options);
    /// Of a measured mode, as last prepared.
    ColourScale colourScale(const DrawOptions& options) const;
    /// Says which faces an exact mode can show only by their vertices; empty if there are none.
    std::string fallbackNote(const Scene& scene) const;

    /// Draws what was last synced, at the size of the camera's viewport, and leaves framebuffer 0 bound. The scene only
    /// says where the current object is. A part that has not been prepared for an exact mode draws as shaded.
    void draw(const Scene& scene, const Camera& camera, const DrawOptions& options, const Overlay& overlay);
    /// The OpenGL texture that holds the last frame, bottom row first.
    unsigned texture() const;
    Image readImage() const;

    /// The meshes for a file, as their back end makes them.
    SceneMesh readMesh(const MeshService& meshes) const;
    /// The triangles that this view would show of each part's first visible copy.
    SceneMesh readDrawnMesh(const MeshService& meshes, const Camera& camera, const DrawOptions& options) const;

    /// As ShaderLibrary::reloadFrom. After a reload, the next sync has all meshes sent again.
    bool reloadShaders(const std::filesystem::path& folder);
    const std::string& shaderError() const;
    const RenderStats& stats() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Returns when the current context has done all that it was given. For timing.
void waitForGpu();

}  // namespace deboor
