#pragma once

#include "spline/curve.h"
#include "spline/surface.h"

// Normals and curvature. Where Su x Sv vanishes, as at a pole, each is its limit from inside the domain.
// A parameter outside the domain is an Error.
namespace deboor {

/// The unit vector along Su x Sv.
Vec3 normal(const Surface& surface, double u, double v, Side sideU = Side::After, Side sideV = Side::After);

/// Signs follow the normal: bending toward it is positive, so a sphere with outward normals has mean -1 / r.
struct Curvature {
    double gaussian = 0;
    double mean = 0;
    double max = 0;  ///< The principal curvatures.
    double min = 0;
    Vec3 maxDirection{1, 0, 0};
    Vec3 minDirection{0, 1, 0};
};

Curvature curvature(const Surface& surface, double u, double v, Side sideU = Side::After, Side sideV = Side::After);

/// Points to the centre of the osculating circle, with length 1 / radius. Zero where the curve is straight or stops.
Vec3 curvatureVector(const Curve& curve, double t, Side side = Side::After);

}  // namespace deboor
