#include "spline/refine.h"
#include "spline/strands.h"

namespace deboor {

Curve reverse(const Curve& curve) {
    const Interval domain = curve.domain();
    std::vector<double> knots(curve.knots().values().rbegin(), curve.knots().values().rend());
    for (double& knot : knots) knot = domain.mirror(knot);
    return {KnotVector(curve.degree(), std::move(knots)), {curve.points().rbegin(), curve.points().rend()}};
}

Surface reverse(const Surface& surface, Direction direction) {
    return editStrands(surface, direction, [](const Curve& strand, bool /*periodic*/) { return reverse(strand); });
}

Surface swapDirections(const Surface& surface) {
    return surfaceOfStrands(strandsOf(surface, Direction::U), Direction::V, surface.v());
}

}  // namespace deboor
