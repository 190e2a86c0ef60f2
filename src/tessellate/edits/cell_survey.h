#pragma once

#include "tessellate/edits/reach.h"

namespace deboor {

/// For u and for v, by a span's first knot: whether points have moved it since the face was planned.
using MovedSpans = std::array<std::vector<bool>, 2>;

/// A cell that does not keep to the budget.
struct CoarseCell {
    std::array<Interval, 2> extent;
    std::array<bool, 2> halve{};  ///< In u, and in v.
};

struct CellSurvey {
    std::vector<CoarseCell> coarse;
    double worstOfTheRest = 0;
    /// For each row of the block and each column: the largest sag across it, or square of its turn, as a share of
    /// what is allowed. Halving leaves about a quarter of it.
    std::array<std::vector<float>, 2> sags;
};

/// Measures a block of a plan's cells, of which none may err by more than `limit`. The planner has not seen what the
/// moved spans hold, so each of them is sampled, however small a part of its cell it is.
CellSurvey surveyCells(const Surface& surface, const std::array<PlanLines, 2>& lines, std::array<CellRange, 2> block,
                       const MovedSpans& moved, const Budget& budget, double limit);

}  // namespace deboor
