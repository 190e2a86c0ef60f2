#pragma once

#include "render/mode_data.h"
#include "render/passes/frame.h"
#include "render/tables/mesh_buffers.h"

namespace deboor {

/// All faces, with their knot lines. The mode NAME is shaded by shaders/mode_NAME.frag.
class SurfacePass {
public:
    SurfacePass(const MeshBuffers& mesh, const SplineTable& splines, const ModeData& modeData);

    /// Draws the triangles of the vertex buffers, or those that `triangles` picks from them.
    void drawMesh(Frame& frame) { drawMesh(frame, mesh_.triangles, mesh_.triangleCount); }
    /// A detail brings its knot offsets, which may be empty.
    void drawMesh(Frame& frame, const GpuBuffer& triangles, std::size_t count, const GpuBuffer* knotOffsets = nullptr);
    /// Draws the warped planes again, with their knot lines in the right places.
    void mendKnotLines(Frame& frame, const std::vector<MeshPart>& ranges);

    /// Puts the mode's program in use, behind these stages, which must call emitSample of surface_output.glsl.
    const Program& use(Frame& frame, ShaderFiles stages, bool exact) const;

private:
    void setModeUniforms(const Program& program, const Frame& frame) const;

    const MeshBuffers& mesh_;
    const SplineTable& splines_;
    const ModeData& modeData_;
    VertexArray vertices_;
};

}  // namespace deboor
