#pragma once

#include <map>

#include "tessellate/trimmed/boundary.h"
#include "tessellate/view/plan_refinement.h"

namespace deboor {

/// The faces that may be in view, by their index in the document.
using FacesInSight = std::map<int, RefinedPlan>;

/// Adds the vertices that the view needs to a face's boundary, and those that let it meet the lines added to the plans
/// on either side. Both faces of a seam get the same ones, bit for bit. Returns whether it changed anything.
bool refineBoundary(const Document& document, const Shell& shell, const FacesInSight& faces, const Refinement& wanted,
                    int face, std::vector<BoundaryVertex>& boundary);

}  // namespace deboor
