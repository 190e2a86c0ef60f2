#pragma once

#include "model/object.h"
#include "spline/differential.h"

namespace deboor {

/// A point of a face. The normal, and with it the signs of the curvatures, follow the side that the face looks to.
struct SurfaceProbe {
    Vec2 uv{0};
    Vec3 point{0};
    Vec3 normal{0, 0, 1};
    Curvature curvature;
};

SurfaceProbe probeAt(const Face& face, Vec2 uv);

/// Where the ray meets the true surface near `start`, which is where it met the mesh. `start` if it grazes past.
Vec2 refineHit(const Surface& surface, const Ray& ray, Vec2 start);

/// The normal curvature in a unit tangent direction, by Euler's formula.
double curvatureAlong(const Curvature& curvature, const Vec3& direction);

}  // namespace deboor
