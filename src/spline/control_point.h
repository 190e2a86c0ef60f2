#pragma once

#include <span>

#include "spline/types.h"

namespace deboor {

/// The position is never premultiplied, so changing a weight leaves the point where it is.
struct ControlPoint {
    Vec3 position{0};
    double weight = 1;

    bool operator==(const ControlPoint&) const = default;
};

/// (1 - t) a + t b in homogeneous coordinates. Written as a step from the nearer point, so that equal positions and
/// equal weights stay equal to the last bit.
inline ControlPoint blend(const ControlPoint& a, const ControlPoint& b, double t) {
    const double weight = a.weight == b.weight ? a.weight : (1 - t) * a.weight + t * b.weight;
    const double share = t * b.weight / weight;
    const Vec3 leg = b.position - a.position;
    return {share <= 0.5 ? a.position + share * leg : b.position - ((1 - t) * a.weight / weight) * leg, weight};
}

/// Throws Error for a coordinate or weight that is out of range. `columns` is 0 for a curve; otherwise the message
/// names the point by row and column.
void checkControlPoint(const ControlPoint& point, int index, int columns);

/// Whether any weight differs from 1.
bool hasWeights(std::span<const ControlPoint> points);
Box boundsOf(std::span<const ControlPoint> points);
/// The box round a few dozen of the points, for a sense of scale that costs no pass over a large net.
Box roughBoundsOf(std::span<const ControlPoint> points);

}  // namespace deboor
