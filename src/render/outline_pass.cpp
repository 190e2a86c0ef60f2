#include "render/outline_pass.h"

namespace deboor {

OutlinePass::OutlinePass(const MeshBuffers& mesh) : mesh_(mesh) {
    vertices_.setFloats(kStrokePosition, mesh.positions, 3);
    vertices_.setInteger(kStrokeObject, mesh.objects);
    vertices_.setIndices(mesh.outline);
}

void OutlinePass::draw(Frame& frame, IndexRange highlighted) const {
    vertices_.bind();
    if (frame.options.outlines) {
        // Light against the background, so that a flat face seen edge on still shows.
        useLines(frame, mesh_.origin,
                 {.colour = {0.7F, 0.69F, 0.66F, 0.6F},
                  .size = 1.1F,
                  .inkOnFaces = inkFor(frame.options.mode),
                  .onMesh = true});
        frame.drawElements(GL_LINES, 0, 2 * mesh_.outlineCount);
    }
    if (highlighted.end() > mesh_.outlineCount) return;  // The upload failed.
    useLines(frame, mesh_.origin, {.colour = kHighlightColour, .size = 2, .hiddenOpacity = 0.3F, .onMesh = true});
    frame.drawElements(GL_LINES, 2 * highlighted.first, 2 * highlighted.count);
}

}  // namespace deboor
