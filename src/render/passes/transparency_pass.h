#pragma once

#include "render/gl/render_target.h"
#include "render/passes/frame.h"

namespace deboor {

/// Transparent faces, in any order, by weighted blending (McGuire and Bavoil). How much they cover is exact, and their
/// colour is a mean that favours the nearer ones.
class TransparencyPass {
public:
    /// After all that is opaque. `drawFaces` draws the parts that have transparent faces.
    void draw(Frame& frame, RenderTarget& target, const std::function<void()>& drawFaces) const;

private:
    VertexArray noVertices_;
};

}  // namespace deboor
