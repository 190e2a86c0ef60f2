#pragma once

#include <map>

#include "render/frame.h"
#include "render/mesh_buffers.h"

namespace deboor {

/// All faces, with their knot lines, in one draw call. The mode NAME is shaded by shaders/mode_NAME.frag.
class SurfacePass {
public:
    explicit SurfacePass(const MeshBuffers& mesh);

    void draw(Frame& frame);

private:
    const Program& programFor(Mode mode);

    const MeshBuffers& mesh_;
    VertexArray vertices_;
    std::map<Mode, Program> programs_;  ///< Compiled when first used.
};

}  // namespace deboor
