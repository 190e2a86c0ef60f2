#pragma once

#include "spline/curve.h"
#include "spline/surface.h"

// Exact shapes. Each throws Error, saying why, for what is impossible.
namespace deboor {

Curve lineBetween(const Vec3& from, const Vec3& to);

/// centre + x cos(a) + y sin(a) for a in `angles` (radians, a full turn at most), in equal quadratic pieces of at most
/// a quarter turn. The domain is `angles`, and parameter and angle agree at every knot.
Curve ellipticArc(const Vec3& centre, const Vec3& x, const Vec3& y, Interval angles);

/// The curve runs along u, and the sweep along v over [0, 1].
Surface extrude(const Curve& curve, const Vec3& sweep);

/// The turn runs along u over [0, 1], anticlockwise about the axis for a positive angle, and the curve along v.
Surface revolve(const Curve& curve, const Ray& axis, double degrees = 360);

/// These are centred on the origin, about z, with their normals up or outward.
Surface makePlane(double width, double depth, int rows = 4, int columns = 4);
Surface makeCylinder(double radius, double height);
Surface makeSphere(double radius);
Surface makeTorus(double major, double minor);

/// (cos, sin), exact at every quarter turn.
Vec2 unitVectorAt(double radians);

}  // namespace deboor
