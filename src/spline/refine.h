#pragma once

#include <span>

#include "spline/curve.h"
#include "spline/surface.h"

// Operations that keep the shape and its parameters. A closed spline stays closed unless it is cut.
// Each throws Error, saying why, for what is impossible.
namespace deboor {

/// Inserts all the parameters, repeats included, in one pass over the control points.
Curve insertKnots(const Curve& curve, std::span<const double> parameters);
Surface insertKnots(const Surface& surface, Direction direction, std::span<const double> parameters);
Curve insertKnot(const Curve& curve, double t, int times = 1);
Surface insertKnot(const Surface& surface, Direction direction, double t, int times = 1);

/// The knots that cut every span into this many equal pieces.
std::vector<double> refinementKnots(const KnotVector& knots, int pieces);

/// The part over `range`, with clamped ends.
Curve segment(const Curve& curve, Interval range);
Surface segment(const Surface& surface, Direction direction, Interval range);

Curve clamp(const Curve& curve);
Surface clamp(const Surface& surface, Direction direction);

/// The clamped pieces between these parameters, which increase strictly inside the domain.
std::vector<Curve> split(const Curve& curve, std::span<const double> parameters);
std::vector<Surface> split(const Surface& surface, Direction direction, std::span<const double> parameters);

/// One piece for each span. For a surface, v runs fastest.
std::vector<Curve> toBezier(const Curve& curve);
std::vector<Surface> toBezier(const Surface& surface);

/// Open ends come out clamped.
Curve elevateDegree(const Curve& curve, int by = 1);
Surface elevateDegree(const Surface& surface, Direction direction, int by = 1);

/// The same domain, run backward.
Curve reverse(const Curve& curve);
Surface reverse(const Surface& surface, Direction direction);
Surface swapDirections(const Surface& surface);

}  // namespace deboor
