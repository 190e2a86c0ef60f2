#pragma once

#include "model/damage.h"
#include "model/document.h"
#include "render/slot_buffer.h"
#include "render/stroke_painter.h"

namespace deboor {

/// The parameters of the polyline that stands for the curve on screen.
std::vector<double> samplesToDraw(const Curve& curve);

/// All curves, as one line strip that unused vertices break.
class CurvePass {
public:
    CurvePass();

    /// Returns the bytes uploaded. `origin` may change only when everything is damaged.
    std::size_t sync(const Document& document, const Damage& damage, const Vec3& origin);
    void draw(Frame& frame) const;

private:
    void write(const Object& object, int index);

    SlotBuffer<StrokeVertex> samples_{{}};
    VertexArray vertices_;
    Vec3 origin_{0};
};

}  // namespace deboor
