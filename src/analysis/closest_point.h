#pragma once

#include "spline/surface.h"

namespace deboor {

struct SurfacePoint {
    Vec2 uv{0};
    double distance = 0;
};

/// Descends from `start` toward the point of the surface nearest to `point`. The distance is always that of a true
/// point of the surface, so it is never too small.
SurfacePoint closestPointFrom(const Surface& surface, const Vec3& point, Vec2 start);

}  // namespace deboor
