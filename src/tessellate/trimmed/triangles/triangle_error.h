#pragma once

#include <array>
#include <cmath>

#include "tessellate/trimmed/plan.h"
#include "tessellate/trimmed/sampler.h"

namespace deboor {

struct TriangleCorner {
    Vec2 uv;
    Vec3 position;
    /// A bound on the error of the edge to the next corner. Where the parameters run unevenly, the search for the foot
    /// of its middle can stop far short.
    double knownError = kInfinity;
};

/// How far a triangle lies from its surface, from the quadratic through the errors at its corners and mid-edges.
struct TriangleError {
    double worst = 0;
    std::array<double, 3> onEdge{};  ///< The worst along the edge from each corner to the next.
};

/// The signed distance from the surface to a point that lies near `uv` on it.
double heightOver(SurfaceSampler& sampler, Vec2 uv, const Vec3& point, const Budget& budget);

/// The distance from the surface to `point`, the middle of a chord, by a full search that ends once it is within the
/// budget. It is slow, and is for checking an alarm of heightOver, which overshoots at a tight bend.
double projectedError(SurfaceSampler& sampler, Vec2 from, Vec2 to, const Vec3& point, const Budget& budget);

/// `displaced` says that the corners may lie off the surface.
TriangleError measureTriangle(SurfaceSampler& sampler, const std::array<TriangleCorner, 3>& corners, bool displaced,
                              const Budget& budget);

// The rest take the triangle's lowest and highest coordinates in the plan.

inline bool isInOneCell(Vec2 low, Vec2 high) {
    const Vec2 end = glm::floor(low + meshing::kCellSlack) + (1 + meshing::kCellSlack);
    return high.x <= end.x && high.y <= end.y;
}

/// What a triangle's measured error may be.
inline double allowedError(Vec2 low, Vec2 high, const Budget& budget) {
    return std::max(high.x - low.x, high.y - low.y) > meshing::kOversized ? budget.acceptedIfOversized()
                                                                          : budget.accepted();
}

/// The triangle's error, if the plan alone shows that it keeps to the budget. `displacement` is how far its corners
/// lie off the surface.
std::optional<double> errorFromPlan(const Plan& plan, Vec2 low, Vec2 high, double displacement, const Budget& budget);

}  // namespace deboor
