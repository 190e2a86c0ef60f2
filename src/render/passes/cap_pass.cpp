#include "render/passes/cap_pass.h"

#include <glm/matrix.hpp>
#include <utility>

namespace deboor {
namespace {

/// In eye space. A plane that passes nearer to the eye is seen edge on.
constexpr double kEdgeOn = 1e-4;

}  // namespace

bool showsCaps(const DrawOptions& options) {
    return options.clipPlane && options.clipPlane->caps;
}

std::vector<IndexRange> rowsCutByPlane(const Frame& frame) {
    constexpr double kHullRounding = 1e-3;  // Of its diagonal.
    std::vector<IndexRange> runs;
    const PartInFrame& part = frame.part;
    if (!frame.options.clipPlane || part.hull.empty()) return runs;
    const Vec3 normal = glm::normalize(frame.options.clipPlane->normal);
    const Vec3 half = (part.hull.max - part.hull.min) / 2.0 + kHullRounding * part.hull.diagonal();
    for (std::uint32_t row = part.rows.first; row < part.rows.end(); ++row) {
        const Transform& transform = part.copies->transformOf(row);
        const double height = glm::dot(transform(part.hull.centre()) - frame.options.clipPlane->point, normal);
        if (std::abs(height) > glm::dot(glm::abs(normal * transform.linear), half)) continue;
        if (runs.empty() || runs.back().end() < row) runs.push_back({row, 0});
        ++runs.back().count;
    }
    return runs;
}

void CapPass::draw(Frame& frame, RenderTarget& target, const std::function<void()>& drawFaces) const {
    const Vec4 plane = frame.keptSide();
    const double eyeSide = frame.camera.orthographic ? plane.z : plane.w;
    if (std::abs(eyeSide) < kEdgeOn) return;

    const FacePass before = std::exchange(frame.facePass, FacePass::Crossings);
    frame.keepsCutSide = eyeSide > 0;
    target.beginSums(glm::vec4(0));
    glBlendFunc(GL_ONE, GL_ONE);
    glDisable(GL_DEPTH_TEST);
    drawFaces();
    glEnable(GL_DEPTH_TEST);
    target.endSums();
    frame.keepsCutSide = false;
    frame.facePass = before;

    const Vec4 inClipSpace = plane * glm::inverse(frame.projection());
    const Program& program = frame.use({{"cap.vert"}, {}, {"cap.frag"}});
    program.set("planeDepth", glm::vec3(Vec3(inClipSpace.x, inClipSpace.y, inClipSpace.w) / -inClipSpace.z));
    program.set("brightness", static_cast<float>(glm::mix(0.75, 1.0, std::abs(plane.z))));
    program.set("outlined", frame.options.outlines ? 1 : 0);
    noVertices_.bind();
    RenderTarget::resolveSums(program, [&] { frame.drawArrays(GL_TRIANGLES, 0, 3); });
}

}  // namespace deboor
