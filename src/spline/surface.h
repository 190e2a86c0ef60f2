#pragma once

#include <vector>

#include "spline/control_point.h"
#include "spline/knots.h"

namespace deboor {

/// Throws Error past the limit on control points.
void checkNetSize(std::size_t rows, std::size_t columns);

/// A B-spline or NURBS surface. Always valid: the constructor and setPoint throw Error.
class Surface {
public:
    /// `points` lists row after row, so v runs fastest.
    Surface(KnotVector u, KnotVector v, std::vector<ControlPoint> points);

    const KnotVector& knots(Direction direction) const { return direction == Direction::U ? u_ : v_; }
    const KnotVector& u() const { return u_; }
    const KnotVector& v() const { return v_; }
    int rows() const { return u_.pointCount(); }
    int columns() const { return v_.pointCount(); }
    const std::vector<ControlPoint>& points() const { return points_; }
    const ControlPoint& point(int row, int column) const { return points_[row * columns() + column]; }
    bool isRational() const { return hasWeights(points_); }
    /// Whether the knots wrap and the first `degree` rows (U) or columns (V) repeat at the end.
    bool isClosed(Direction direction) const;

    /// `index` is row * columns() + column.
    void setPoint(int index, const ControlPoint& point);

    bool operator==(const Surface&) const = default;

private:
    KnotVector u_;
    KnotVector v_;
    std::vector<ControlPoint> points_;
};

}  // namespace deboor
