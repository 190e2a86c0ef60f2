#pragma once

#include "tessellate/trimmed/triangles/band.h"

namespace deboor {

/// The boundary of most fillets and patches runs along the four outermost lines of the plan. All other nodes are then
/// kept, and the band is a frame, whose sides are each zipped to the nodes beside them. Gives nothing if the boundary
/// strays from those lines, or if any triangle would be turned over or outside the budget.
std::optional<TrimmedLayout> layOutFrame(const Face& face, const Plan& plan,
                                         const std::vector<BoundaryVertex>& boundary, const Budget& budget);

}  // namespace deboor
