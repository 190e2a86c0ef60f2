#pragma once

#include "render/camera.h"
#include "render/draw_options.h"
#include "render/shader_library.h"

namespace deboor {

inline constexpr glm::vec4 kHighlightColour{1, 0.74F, 0.28F, 1};

/// What the passes of one frame share.
struct Frame {
    ShaderLibrary& shaders;
    Camera camera;
    DrawOptions options;
    Box scene;  ///< Holds every face.
    int highlightedObject = -1;
    bool insideOut = false;   ///< The faces' backs get the colour of a front.
    bool meshIsDrawn = true;  ///< False where the faces are tessellated more finely than their outlines.
    int drawCalls = 0;

    /// To the eye space of the shaders, whose unit is the camera's distance.
    glm::dmat4 modelView(const Vec3& origin) const;
    glm::dmat4 projection() const;
    /// The plane in eye space that is positive on what the clipping plane keeps.
    glm::vec4 keptSide() const;

    /// Puts a program in use with the uniforms of frame.glsl, for positions that are offsets from `origin`.
    const Program& use(const ShaderFiles& files, const Vec3& origin) const;
    void drawArrays(GLenum primitive, std::size_t first, std::size_t count);
    void drawElements(GLenum primitive, std::size_t first, std::size_t count);
};

}  // namespace deboor
