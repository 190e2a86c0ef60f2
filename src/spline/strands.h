#pragma once

#include <functional>

#include "spline/curve.h"
#include "spline/surface.h"

// A surface is a bundle of curves along either direction, so each operation is written once, for a curve.
namespace deboor {

/// The columns of the net (for U) or its rows (for V), as curves along that direction.
std::vector<Curve> strandsOf(const Surface& surface, Direction along);

/// The inverse. The strands share their knots.
Surface surfaceOfStrands(const std::vector<Curve>& strands, Direction along, const KnotVector& across);

/// Closed, and to be edited as such. A closed polyline is clamped as well, and is best left so.
bool isPeriodic(const Curve& curve);
bool isPeriodic(const Surface& surface, Direction along);

/// Takes a strand, and whether the whole spline is periodic: one strand alone can look so by chance, as at a pole.
using StrandEdit = std::function<Curve(const Curve& strand, bool periodic)>;

Curve editStrands(const Curve& curve, const StrandEdit& edit);
Surface editStrands(const Surface& surface, Direction along, const StrandEdit& edit);

/// A periodic curve, repeated on both sides so far that an edit to every period leaves the middle one periodic.
class Unrolled {
public:
    explicit Unrolled(const Curve& periodic);

    const Curve& curve() const { return curve_; }
    /// The copies of these parameters inside the domain of curve(), in order.
    std::vector<double> copiesOf(std::span<const double> parameters) const;
    /// The middle period of an edited curve(), closed again.
    Curve rolledUp(const Curve& edited) const;

private:
    double shifted(double t, int periods) const;
    Curve repeated(const Curve& periodic) const;

    Interval domain_;
    int reach_;  ///< Periods on each side.
    Curve curve_;
};

/// A closed curve on these distinct points. `period` lists the knots of the domain, one more than the points.
Curve closedCurve(int degree, std::span<const double> period, std::vector<ControlPoint> points);

}  // namespace deboor
