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
    double tessellateMs = 0;  ///< These three are of the last sync that had work to do.
    double uploadMs = 0;
    std::size_t bytesUploaded = 0;
    std::size_t vertices = 0;
    std::size_t triangles = 0;
    int drawCalls = 0;  ///< In the last frame.
};

/// Draws a document into a texture, for the window and the command line alike.
/// An OpenGL 3.3 context must be current, and loaded into glad, for its whole life.
class Renderer {
public:
    Renderer();
    ~Renderer();

    /// Brings the mesh and the GPU's buffers up to date with the document and the settings.
    /// Throws Error if the settings would make too many vertices.
    void sync(const Document& document, const Damage& damage, const MeshSettings& settings);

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

    const LiveMesh& liveMesh() const;
    const RenderStats& stats() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Returns when the current context has done all that it was given. For timing.
void waitForGpu();

}  // namespace deboor
