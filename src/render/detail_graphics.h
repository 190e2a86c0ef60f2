#pragma once

#include "render/passes/curve_pass.h"
#include "render/passes/outline_pass.h"
#include "render/passes/surface_pass.h"

namespace deboor {

/// All that the GPU holds of one Detail.
class DetailGraphics {
public:
    /// The tables are those of its part. Throws Error if the GPU has no room.
    DetailGraphics(std::shared_ptr<const Detail> detail, const SplineTable& splines, const ModeData& modeData);

    const Detail& detail() const { return *detail_; }
    /// Tells the shaders which objects it stands for.
    void bindReplaced() const;
    void drawFaces(Frame& frame, std::size_t triangles) {
        surfaces_.drawMesh(frame, buffers_.triangles, triangles, &knotOffsets_);
    }
    void drawOutlines(Frame& frame) const { outlines_.draw(frame, detail_->mesh.parts); }
    void drawCurves(Frame& frame) const { curves_.draw(frame); }
    std::size_t gpuBytes() const { return buffers_.bytes() + knotOffsets_.size(); }

private:
    std::shared_ptr<const Detail> detail_;
    MeshBuffers buffers_;
    SurfacePass surfaces_;
    OutlinePass outlines_{buffers_};
    CurvePass curves_;
    GpuBuffer knotOffsets_;
    GpuBuffer replaced_;
    Texture replacedTexture_;
};

/// For DrawOptions::coloursByLevel. Null stands for a part's own mesh.
glm::vec3 levelColourOf(const Detail* detail);

}  // namespace deboor
