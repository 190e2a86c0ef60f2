#pragma once

#include <span>

#include "spline/curve.h"
#include "spline/surface.h"

// Splines through or near given points. Each throws Error, saying why, for what is impossible.
namespace deboor {

enum class Spacing { Uniform, ChordLength, Centripetal };

/// The parameters in [0, 1] at which an interpolating curve passes the points.
std::vector<double> interpolationParameters(std::span<const Vec3> points, Spacing spacing);

/// A clamped curve on [0, 1] through the points. Too few points lower the degree.
Curve interpolateCurve(std::span<const Vec3> points, int degree, Spacing spacing);

/// A closed curve on [0, 1] through three or more points and back to the first, as smooth there as anywhere.
Curve interpolateLoop(std::span<const Vec3> points, int degree, Spacing spacing);

/// A surface through a grid of points, listed row after row.
Surface interpolateSurface(std::span<const Vec3> points, int columns, int degree, Spacing spacing);

/// A surface through the curves, which run along its u, rescaled to [0, 1]; v leads from one to the next.
Surface loft(std::span<const Curve> sections, int degree, Spacing spacing = Spacing::ChordLength);

/// The least-squares fit with uniform knots on the same domain. It keeps the ends, and a closed spline stays closed.
/// `pointCount` leaves out the points that a closed spline repeats.
Curve rebuild(const Curve& curve, int degree, int pointCount);
Surface rebuild(const Surface& surface, Direction direction, int degree, int pointCount);

}  // namespace deboor
