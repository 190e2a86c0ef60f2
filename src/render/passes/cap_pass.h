#pragma once

#include "render/gl/render_target.h"
#include "render/passes/frame.h"

namespace deboor {

bool showsCaps(const DrawOptions& options);
/// The runs of the frame's part's rows that the clipping plane may cut.
std::vector<IndexRange> rowsCutByPlane(const Frame& frame);

/// The hatched sections of the solids that the clipping plane cuts. A point of the plane lies in material if the ray
/// through it, from there on, leaves solids more often than it enters them. So caps fit whatever triangles are drawn.
class CapPass {
public:
    /// `drawFaces` draws the solids that are cut, each part with its SolidTable bound. Others would add nothing.
    void draw(Frame& frame, RenderTarget& target, const std::function<void()>& drawFaces) const;

private:
    VertexArray noVertices_;
};

}  // namespace deboor
