#pragma once

#include <memory>

#include "model/damage.h"
#include "render/camera.h"
#include "render/colour_scale.h"
#include "render/image.h"
#include "render/overlay.h"
#include "tessellate/live_mesh.h"

namespace deboor {

struct RenderStats {
    int syncs = 0;  ///< Those that had work to do. The next three are of the last.
    double tessellateMs = 0;
    double uploadMs = 0;
    std::size_t bytesUploaded = 0;
    std::size_t vertices = 0;
    std::size_t triangles = 0;
    double tolerance = 0;       ///< As Mesh::tolerance.
    int drawCalls = 0;          ///< In the last frame.
    double drawMs = 0;          ///< Of a recent frame: the longer of the CPU's time and the GPU's.
    std::size_t meshBytes = 0;  ///< The CPU's arrays.
    std::size_t gpuBytes = 0;   ///< The buffers of the faces.
};

/// Empty if the current context and the document allow the back end.
std::string whyUnavailable(Backend backend, const Document& document);

/// Draws a document into a texture, for the window and the command line alike.
/// An OpenGL 3.3 context must be current, and loaded into glad, for its whole life.
class Renderer {
public:
    /// A renderer that waits for the GPU after each stage of a sync gives exact times, and is slower.
    explicit Renderer(bool waitsForGpu);
    Renderer() : Renderer(false) {}
    ~Renderer();

    /// Brings the mesh and the GPU's buffers up to date with the document and the settings.
    /// Throws Error if the settings would make too many vertices, or if their back end is unavailable.
    void sync(const Document& document, const Damage& damage, const MeshSettings& settings);
    /// The same for everything, with a mesh that was built from this document elsewhere, in that time.
    void adopt(const Document& document, LiveMesh mesh, double milliseconds);
    const MeshSettings& settings() const;

    /// Works out what the mode needs of the document that was last synced. It costs nothing while neither changes.
    void prepare(const Document& document, const DrawOptions& options);
    /// Of a measured mode, as last prepared.
    ColourScale colourScale(const DrawOptions& options) const;
    /// Says which faces an exact mode can show only by their vertices; empty if there are none.
    std::string fallbackNote() const;

    /// Draws what was last synced, at the size of the camera's viewport, and leaves framebuffer 0 bound.
    /// An exact mode that has not been prepared since then draws as shaded.
    void draw(const Camera& camera, const DrawOptions& options, const Overlay& overlay);
    /// The OpenGL texture that holds the last frame, bottom row first.
    unsigned texture() const;
    Image readImage() const;

    /// May have to read vertices back from the GPU.
    const LiveMesh& liveMesh() const;
    const std::vector<std::string>& meshWarnings() const;
    /// The mesh for a file, as the back end makes it. The document is the one last synced, with everything damaged.
    Mesh readMesh(const Document& document) const;
    /// The triangles that this view would show.
    Mesh readDrawnMesh(const Document& document, const Camera& camera, const DrawOptions& options) const;

    /// As ShaderLibrary::reloadFrom. After a reload, the next sync does everything again.
    bool reloadShaders(const std::filesystem::path& folder);
    const std::string& shaderError() const;
    const RenderStats& stats() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// tessellate() for any back end. One that needsGpu needs a current context.
Mesh tessellateByBackend(const Document& document, const MeshSettings& settings);

/// Returns when the current context has done all that it was given. For timing.
void waitForGpu();

}  // namespace deboor
