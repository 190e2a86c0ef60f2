#include "render/passes/transparency_pass.h"

#include <utility>

namespace deboor {

void TransparencyPass::draw(Frame& frame, RenderTarget& target, const std::function<void()>& drawFaces) const {
    const FacePass before = std::exchange(frame.facePass, FacePass::Transparent);
    target.beginSums({0, 0, 0, 1});
    // OpenGL 3.3 has one blend function for all outputs, so the product goes in alpha and the sums beside it.
    glBlendFuncSeparate(GL_ONE, GL_ONE, GL_ZERO, GL_ONE_MINUS_SRC_ALPHA);
    drawFaces();
    target.endSums();
    frame.facePass = before;

    const Program& program = frame.use({{"backdrop.vert"}, {}, {"transparency.frag"}});
    glDisable(GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    noVertices_.bind();
    RenderTarget::resolveSums(program, [&] { frame.drawArrays(GL_TRIANGLES, 0, 3); });
    glDisable(GL_BLEND);
    glEnable(GL_DEPTH_TEST);
}

}  // namespace deboor
