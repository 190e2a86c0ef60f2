#pragma once

#include "tessellate/face_layout.h"
#include "tessellate/trimmed/boundary.h"
#include "tessellate/view/sight.h"

namespace deboor {

struct TrimmedLayout {
    FaceLayout layout;
    /// The boundary's vertices whose segments another one crosses, if a neighbour shares them or the crossing takes
    /// them past the budget. Finer ones may do better.
    std::vector<int> crossed;
    double error = 0;     ///< The largest of the triangles that were measured here.
    bool capped = false;  ///< Whether triangles that exceed the budget had to be left.
    /// How far closing a gap between trims has moved a corner, if that breaks the budget.
    double cornerShift = 0;
};

/// Meshes a face inside its boundary. The core, which is the cells of the plan that lie well inside, becomes strips.
/// The band between the core and the boundary is triangulated. With a budget, its triangles that exceed it are split.
/// With a sight as well, so are those that exceed what it asks for where they lie.
TrimmedLayout layOutTrimmed(const Face& face, const Plan& plan, const std::vector<BoundaryVertex>& boundary,
                            const std::optional<Budget>& budget, const Sight* sight = nullptr);

}  // namespace deboor
