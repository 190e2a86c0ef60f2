#pragma once

#include <functional>
#include <memory>

#include "render/gl/program.h"
#include "render/image.h"

namespace deboor {

/// Faces are drawn with multisampling. All else smooths its own edges, and goes straight into the resolved picture.
class RenderTarget {
public:
    /// Binds the multisampled buffers, cleared, with the state for faces. Throws Error for a size that the driver
    /// cannot give.
    void beginFaces(glm::ivec2 size);
    /// Between those two, a pass can add numbers up in each sample: four in output 0, and one in output 1. This binds
    /// them, cleared, with the faces' depth to test against but not to write. Their memory is taken at the first use.
    void beginSums(const glm::vec4& start);
    /// Goes back to the faces, with the sums as textures.
    void endSums();
    /// Draws once for each sample of a pixel, unclipped, with a program in use that reads the sums at `sampleIndex`.
    static void resolveSums(const Program& program, const std::function<void()>& draw);
    /// Binds the picture for drawing, and the faces' depth and premultiplied colour as textures.
    void resolveFaces();

    /// Premultiplied.
    GLuint texture() const { return colour_.id(); }
    Image read() const;

private:
    struct Sums {
        Texture colour;
        Texture extra;
        Framebuffer framebuffer;
    };

    void allocate(glm::ivec2 size);
    std::unique_ptr<Sums> allocateSums() const;

    glm::ivec2 size_{0};
    Renderbuffer sampledColour_;
    Renderbuffer sampledDepth_;
    Texture faceColour_;
    Texture faceDepth_;
    Texture colour_;
    Framebuffer sampled_;
    Framebuffer resolved_;
    Framebuffer picture_;
    std::unique_ptr<Sums> sums_;
};

}  // namespace deboor
