#pragma once

#include "spline/curve.h"
#include "spline/surface.h"

namespace deboor {

/// The curve on the surface along which the parameter `fixed` stays at t.
Curve isocurve(const Surface& surface, Direction fixed, double t, Side side = Side::After);

/// Normals that differ by less, in radians, are taken for one: the rounding in files leaves such kinks.
inline constexpr double kCreaseAngle = 1e-3;

/// The interior knots in `range` across which the normal jumps, or the surface itself does.
std::vector<double> creasesOf(const Surface& surface, Direction direction, Interval range);

}  // namespace deboor
