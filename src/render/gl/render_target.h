#pragma once

#include "render/gl/gl_objects.h"
#include "render/image.h"

namespace deboor {

/// Faces are drawn with multisampling. All else smooths its own edges, and goes straight into the resolved picture.
class RenderTarget {
public:
    /// Binds the multisampled buffers, cleared, with the state for faces. Throws Error for a size that the driver
    /// cannot give.
    void beginFaces(glm::ivec2 size);
    /// Binds the picture for drawing, and the faces' depth and premultiplied colour as textures.
    void resolveFaces();

    /// Premultiplied.
    GLuint texture() const { return colour_.id(); }
    Image read() const;

private:
    void allocate(glm::ivec2 size);

    glm::ivec2 size_{0};
    Renderbuffer sampledColour_;
    Renderbuffer sampledDepth_;
    Texture faceColour_;
    Texture faceDepth_;
    Texture colour_;
    Framebuffer sampled_;
    Framebuffer resolved_;
    Framebuffer picture_;
};

}  // namespace deboor
