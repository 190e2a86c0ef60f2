#pragma once

#include "tessellate/edits/reach.h"
#include "tessellate/trimmed/triangles/band.h"

namespace deboor {

/// The layout with the same triangles, and its loose vertices moved to the new boundary and, within the reach, to the
/// moved surface. Nothing if the boundary has other vertices than before, or if a triangle then exceeds the budget.
std::optional<TrimmedLayout> moveBand(const Face& face, const Plan& plan, const FaceLayout& layout,
                                      const std::vector<BoundaryVertex>& before,
                                      const std::vector<BoundaryVertex>& boundary, const std::optional<Reach>& reach,
                                      const std::optional<Budget>& budget);

}  // namespace deboor
