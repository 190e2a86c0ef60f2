#pragma once

#include "render/gl/slot_buffer.h"
#include "render/passes/stroke_painter.h"
#include "workspace/details/detail.h"
#include "workspace/part_mesh.h"

namespace deboor {

/// All curves of a part, as one line strip that unused vertices break.
class CurvePass {
public:
    CurvePass();

    /// Returns the bytes uploaded. The mesh's origin may change only when everything is damaged.
    std::size_t sync(const PartMesh& mesh, const Damage& damage);
    std::size_t sync(const Detail& detail);
    void draw(Frame& frame) const;

private:
    void write(const std::map<ObjectId, Polylines>& curves, const Vec3& origin, ObjectId id);

    SlotBuffer<StrokeVertex> samples_{{}};
    VertexArray vertices_;
};

}  // namespace deboor
