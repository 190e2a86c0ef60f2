#pragma once

#include "model/document.h"
#include "render/draw_options.h"
#include "render/overlay.h"
#include "tessellate/mesh.h"

namespace deboor {

/// Points that outline all that a frame shows, for Camera::fitPoints: visible faces and curves, the nets that are
/// drawn, and the overlay's markers. With `only`, the other objects are left out.
std::vector<Vec3> pointsToFrame(const Document& document, const Mesh& mesh, const DrawOptions& options,
                                const Overlay& overlay, std::optional<int> only = {});

}  // namespace deboor
