#include "render/passes/backdrop_pass.h"

#include <cmath>
#include <glm/matrix.hpp>

#include "render/round_length.h"

namespace deboor {
namespace {

constexpr double kCellsPerMajorLine = 5;
constexpr double kEmptyGroundSize = 10;  ///< It fills the view of a new Camera.

}  // namespace

void BackdropPass::placeGround(const Box& model) {
    const double size = model.diagonal() > 0 ? model.diagonal() : kEmptyGroundSize;
    const Vec2 centre(model.centre());
    cell_ = roundLength(size / 14);
    const double major = kCellsPerMajorLine * cell_;
    corner_ = Vec3(glm::round(centre / major) * major, model.empty() ? 0 : model.min.z);
    disc_ = Vec3(centre - Vec2(corner_), 1.15 * size) / cell_;
}

void BackdropPass::draw(Frame& frame) const {
    const glm::dmat4 toClip = frame.projection() * frame.modelView(corner_);
    const auto withoutDepth = [](const Vec4& clip) { return Vec3(clip.x, clip.y, clip.w); };
    const glm::dmat3 groundToScreen(cell_ * withoutDepth(toClip[0]), cell_ * withoutDepth(toClip[1]),
                                    withoutDepth(toClip[3]));
    // Seen edge on, the ground has no picture, and the matrix no inverse.
    const Camera& camera = frame.camera;
    const double slope = camera.orthographic ? camera.forward().z : (camera.eye().z - corner_.z) / camera.distance;
    const double opacity = frame.options.groundGrid ? glm::smoothstep(0.01, 0.12, std::abs(slope)) : 0;

    const Program& program = frame.use({{"backdrop.vert"}, {}, {"backdrop.frag"}}, corner_);
    if (opacity > 0) program.set("screenToGround", glm::mat3(glm::inverse(groundToScreen)));
    program.set("groundDisc", disc_);
    program.set("groundOpacity", static_cast<float>(opacity));
    program.set("isPlain", frame.options.background ? 1 : 0);
    program.set("plainColour", frame.options.background.value_or(glm::vec4(0)));
    program.set("faceColour", TextureUnit::FaceColour);
    glDisable(GL_BLEND);
    noVertices_.bind();
    frame.drawArrays(GL_TRIANGLES, 0, 3);
}

}  // namespace deboor
