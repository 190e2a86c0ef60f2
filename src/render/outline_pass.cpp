#include "render/outline_pass.h"

namespace deboor {

OutlinePass::OutlinePass(const MeshBuffers& mesh) : mesh_(mesh) {
    vertices_.setFloats(kStrokePosition, mesh.positions, 3);
    vertices_.setInteger(kStrokeObject, mesh.objects);
    vertices_.setIndices(mesh.outline);
}

void OutlinePass::draw(Frame& frame, const StrokePainter& painter) const {
    if (!frame.options.outlines) return;
    // Light against the background, so that a flat face seen edge on still shows.
    painter.useLines(
        frame, mesh_.origin,
        {.colour = {0.7F, 0.69F, 0.66F, 0.6F}, .size = 1.1F, .inkOnFaces = inkFor(frame.options.mode), .onMesh = true});
    vertices_.bind();
    frame.drawElements(GL_LINES, 0, 2 * mesh_.outlineCount);
}

}  // namespace deboor
