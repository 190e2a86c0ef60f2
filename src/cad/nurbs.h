#pragma once

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <array>
#include <gp_Pnt.hxx>

#include "spline/curve.h"
#include "spline/surface.h"

// Open CASCADE's curves and surfaces as NURBS: exactly, but for offsets, which keep within `tolerance`.
namespace deboor {

inline Vec3 toVec(const gp_XYZ& xyz) {
    return {xyz.X(), xyz.Y(), xyz.Z()};
}

/// From a parameter of the original to the one at which the NURBS has the same point.
struct ParameterMap {
    enum class Kind { Shift, Angle, HyperbolicAngle };

    Kind kind = Kind::Shift;
    double shift = 0;
    std::vector<double> breaks;  ///< For angles: the ends of the quadratic pieces, where both parameters agree.

    double operator()(double t) const;
};

struct NurbsCurve {
    Curve curve;
    ParameterMap map;
};

struct NurbsSurface {
    Surface surface;
    std::array<ParameterMap, 2> maps;
};

/// The part over `range`.
NurbsCurve toNurbs(const Handle(Geom_Curve) & curve, Interval range, double tolerance);

/// Covers the box `u` x `v`. A B-spline keeps its own net, unless the box lies across its seam.
NurbsSurface toNurbs(const Handle(Geom_Surface) & surface, Interval u, Interval v, double tolerance);

/// Without rectangular trimming, and an offset as the analytic surface that it is, if it is one.
Handle(Geom_Surface) basisOf(const Handle(Geom_Surface) & surface);

/// Clamped pieces of one degree as one curve. Each starts where, and at the parameter at which, the last one ends.
Curve joinedCurve(const std::vector<Curve>& pieces);

/// Within the domain, and with an end that misses a knot by rounding put on it, so that cutting leaves no hair of a
/// span.
Interval snappedToKnots(const KnotVector& knots, Interval range);

}  // namespace deboor
