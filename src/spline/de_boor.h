#pragma once

#include <vector>

#include "spline/curve.h"
#include "spline/surface.h"

// The reference: plain de Boor, against which every fast path is tested.
// A parameter outside the domain is an Error.
namespace deboor {

/// The whole triangular scheme for one parameter.
struct Construction {
    int first = 0;  ///< Index of the first control point that takes part.
    /// levels[0] holds the control points that take part, levels[r] the points after step r; the last has one point.
    std::vector<std::vector<ControlPoint>> levels;
    /// levels[r][i] = blend(levels[r - 1][i], levels[r - 1][i + 1], alphas[r][i]). alphas[0] is empty.
    std::vector<std::vector<double>> alphas;

    const ControlPoint& result() const { return levels.back().front(); }
};

struct SurfaceConstruction {
    /// The red constructions, along v. rows[k] belongs to row column.first + k.
    std::vector<Construction> rows;
    /// The blue construction, along u, on the results Q of the rows.
    Construction column;
};

Construction construct(const Curve& curve, double t);
SurfaceConstruction construct(const Surface& surface, double u, double v);

/// The result of the construction alone, without allocation.
Vec3 evaluate(const Curve& curve, double t, Side side = Side::After);
Vec3 evaluate(const Surface& surface, double u, double v, Side sideU = Side::After, Side sideV = Side::After);

}  // namespace deboor
