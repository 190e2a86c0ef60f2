#pragma once

#include <functional>
#include <span>

#include "spline/curve.h"

namespace deboor {

struct PathToFit {
    std::function<Vec3(double)> at;
    /// Where it may be less smooth, both ends included.
    std::span<const double> breaks;
    /// The error of having the second point in place of the first.
    std::function<double(const Vec3&, const Vec3&)> error;
};

/// Quintic pieces with the path's own parameter, each as long as the tolerance allows.
Curve fitPath(const PathToFit& path, double tolerance);

}  // namespace deboor
