#pragma once

#include "tessellate/trimmed/plan.h"
#include "tessellate/trimmed/planning/probes.h"

namespace deboor {

/// Lines are spaced by the bend along the normal. But where a long, thin cell curves within its surface, its chords
/// slide sideways, and can slide off a face that is narrow, tightly bent or folded. This halves the cells where they
/// do.
void halveSlidingCells(const Face& face, const ProbeGrid& grid, const Budget& budget, Plan& plan);

}  // namespace deboor
