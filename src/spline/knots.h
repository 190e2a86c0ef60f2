#pragma once

#include <span>
#include <vector>

#include "spline/types.h"

namespace deboor {

/// A degree and its knots. Always valid: finite, non-decreasing, no multiplicity above degree + 1, and a domain of
/// positive length. Knots are compared exactly, never within an epsilon.
class KnotVector {
public:
    /// Throws Error, naming the value and its index.
    KnotVector(int degree, std::vector<double> knots);

    /// Takes the full form, or the form of Rhino and Maya with two knots fewer, and checks the count.
    static KnotVector forPoints(int degree, std::vector<double> knots, int pointCount);
    static KnotVector clampedUniform(int degree, int pointCount, Interval domain = {0, 1});
    static KnotVector openUniform(int degree, int pointCount, Interval domain = {0, 1});

    int degree() const { return degree_; }
    int size() const { return static_cast<int>(knots_.size()); }
    int pointCount() const { return size() - degree_ - 1; }
    double operator[](int index) const { return knots_[index]; }
    const std::vector<double>& values() const { return knots_; }
    Interval domain() const { return {knots_[degree_], knots_[pointCount()]}; }

    /// Clamps rounding noise at an end; anything farther out is an Error that names the domain.
    double checkParameter(double t) const;
    /// The k of the non-empty span [knot k, knot k + 1] of the domain that holds t; the nearest one if none does.
    int findSpan(double t, Side side = Side::After) const;
    int multiplicity(double t) const;
    /// The distinct knots of the domain, both ends included.
    std::vector<double> breakpoints() const;
    /// The part of the domain that control points first..last influence.
    Interval support(int first, int last) const;
    /// The parameter that a control point belongs to most: the mean of its inner knots.
    double greville(int index) const;

    /// Whether the spline starts and ends on its end points.
    bool isClamped() const;
    /// Whether the knot intervals repeat round the seam, as those of a closed spline do.
    bool wraps() const;

    bool operator==(const KnotVector&) const = default;

private:
    int degree_;
    std::vector<double> knots_;
};

/// Throws Error for a degree outside the limits.
void checkDegree(int degree);

}  // namespace deboor
