#pragma once

#include "render/camera.h"
#include "render/colour_scale.h"
#include "render/draw_options.h"
#include "render/gl/shader_library.h"
#include "render/tables/copy_table.h"

namespace deboor {

inline constexpr glm::vec4 kHighlightColour{1, 0.74F, 0.28F, 1};

/// The part that a pass is drawing. Its objects go by ObjectId.
struct PartInFrame {
    const CopyTable* copies = nullptr;  ///< Null for what belongs to no part.
    IndexRange rows;                    ///< The copies to draw.
    int currentRow = -1;
    ObjectId currentObject = -1;      ///< Both are -1 unless this part holds the current object.
    bool insideOut = false;           ///< The faces' backs get the colour of a front.
    Box hull;                         ///< Holds all that is drawn of it, in its own coordinates.
    std::size_t triangles = 0;        ///< Of one copy.
    int currentCopy = -1;             ///< Of the scene.
    std::uint32_t visibleCopies = 0;  ///< At all levels.
    bool skipsReplaced = false;       ///< The objects that the bound detail stands for are left out.
    std::optional<Vec3> detailShift;  ///< While a detail is drawn: its origin, from the part's.
    std::optional<glm::vec3> colour;  ///< Of all faces, in place of their own.
    double smallestPixels = 0;        ///< Where there are many copies, those that look smaller are left out.
};

/// Which faces a call to draw them is for, and what becomes of their fragments.
enum class FacePass {
    All,
    Opaque,
    Transparent,  ///< Summed by TransparencyPass.
    Crossings,    ///< Counted by CapPass, which needs both sides of every face, however well hidden.
};

/// What the passes of one frame share.
struct Frame {
    ShaderLibrary& shaders;
    Camera camera;
    DrawOptions options;
    Box scene;          ///< Holds every face.
    ColourScale scale;  ///< Of a measured mode.
    bool highlightsObject = false;
    glm::ivec2 highlightedPlacements{0};  ///< The first, and the one after the last.
    PartInFrame part;
    FacePass facePass = FacePass::All;
    bool keepsCutSide = false;  ///< Turns the clipping plane round.
    bool meshIsDrawn = true;    ///< False where the faces are tessellated more finely than their outlines.
    bool followsView = false;   ///< All that is drawn lies within the pixel error.
    int drawCalls = 0;
    const Program* inUse = nullptr;

    /// To the eye space of the shaders, whose unit is the camera's distance.
    glm::dmat4 modelView(const Vec3& origin) const;
    glm::dmat4 projection() const;
    /// The plane in eye space that is positive on what the clipping plane keeps.
    glm::vec4 keptSide() const;

    /// Puts a program in use with the uniforms of frame.glsl and copies.glsl, for the part's own positions,
    const Program& use(const ShaderFiles& files);
    /// or for offsets from a point of the model.
    const Program& use(const ShaderFiles& files, const Vec3& origin);
    /// These draw each of the part's rows.
    void drawArrays(GLenum primitive, std::size_t first, std::size_t count);
    void drawElements(GLenum primitive, std::size_t first, std::size_t count);
    /// Calls draw(instances) for the rows that do not mirror, and for those that do. Of many copies, it leaves out
    /// those that are out of view.
    void drawCopies(const std::function<void(GLsizei)>& draw);
};

}  // namespace deboor
