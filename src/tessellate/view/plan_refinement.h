#pragma once

#include <atomic>

#include "tessellate/trimmed/plan.h"
#include "tessellate/view/sight.h"

namespace deboor {

/// What is asked of a mesh beyond the tolerance that it was made to.
struct Refinement {
    Sight sight;
    double givenError = 0;   ///< The most that the given mesh strays.
    bool knotLines = false;  ///< They are drawn from the vertices' parameters, so those have to be true as well.
    mutable std::atomic<long> addedVertices = 0;

    /// For any thread. Throws Error past the limit.
    void countVertices(long added) const;
};

struct RefinedPlan {
    std::optional<Plan> plan;  ///< None if the given one is fine enough.
    Box seen;                  ///< In (u, v), round the cells that may be in view.
    bool mayStray = false;     ///< Whether the view asks for more than the face was meshed to.
};

/// Adds the lines that the cells in view need. A line runs across the whole face, so no cell has a node on its side.
RefinedPlan refinePlan(const Surface& surface, const Plan& plan, const Refinement& wanted);

}  // namespace deboor
