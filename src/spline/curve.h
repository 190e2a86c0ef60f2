#pragma once

#include <vector>

#include "spline/control_point.h"
#include "spline/knots.h"

namespace deboor {

/// A B-spline or NURBS curve. Always valid: the constructor and setPoint throw Error.
class Curve {
public:
    Curve(KnotVector knots, std::vector<ControlPoint> points);

    const KnotVector& knots() const { return knots_; }
    int degree() const { return knots_.degree(); }
    Interval domain() const { return knots_.domain(); }
    int size() const { return knots_.pointCount(); }
    const std::vector<ControlPoint>& points() const { return points_; }
    const ControlPoint& point(int index) const { return points_[index]; }
    bool isRational() const { return hasWeights(points_); }
    /// Whether the knots wrap and the first `degree` points repeat at the end.
    bool isClosed() const;

    void setPoint(int index, const ControlPoint& point);

    bool operator==(const Curve&) const = default;

private:
    KnotVector knots_;
    std::vector<ControlPoint> points_;
};

}  // namespace deboor
