#pragma once

#include "spline/curve.h"
#include "spline/surface.h"

namespace deboor {

/// The parameter of the nearest point that can be reached downhill from `start`, inside the domain.
double project(const Curve& curve, const Vec3& point, double start);
Vec2 project(const Surface& surface, const Vec3& point, Vec2 start);

/// The largest distance found from either shape to the other, over samples in every span. They share their domain.
double deviation(const Curve& a, const Curve& b);
double deviation(const Surface& a, const Surface& b);

/// Every span cut into `perSpan` pieces, both ends included; fewer where that would make more than `most`.
std::vector<double> spanSamples(const KnotVector& knots, int perSpan, int most);

}  // namespace deboor
