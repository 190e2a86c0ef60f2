#pragma once

#include "render/mesh_buffers.h"
#include "render/stroke_painter.h"

namespace deboor {

/// The boundaries of all faces.
class OutlinePass {
public:
    explicit OutlinePass(const MeshBuffers& mesh);

    void draw(Frame& frame, const StrokePainter& painter) const;

private:
    const MeshBuffers& mesh_;
    VertexArray vertices_;
};

}  // namespace deboor
