#pragma once

#include "spline/strands.h"

// Edits of knots that can change the shape. Each makes a StrandEdit, for editStrands on a curve or a surface, and
// throws Error, saying why, for what is impossible.
namespace deboor {

/// Undoes an insertion exactly; otherwise changes the nearby control points as little as it can.
StrandEdit knotRemoval(double t, int times);
Curve removeKnot(const Curve& curve, double t, int times = 1);
Surface removeKnot(const Surface& surface, Direction direction, double t, int times = 1);

/// Moves this many copies of a knot, as far as onto its neighbour. The control points stay.
StrandEdit knotMove(double from, double to, int copies);

/// Repeats the first `degree` points and wraps the knot intervals, on the same domain: C(degree - 1) at the seam.
/// `endsMeet` drops the last point, which the first already stands for.
StrandEdit closing(bool endsMeet);
Curve close(const Curve& curve);
Surface close(const Surface& surface, Direction direction);

enum class KnotPreset {
    ClampedUniform,
    OpenUniform,
    Bezier,  ///< A chain of Bezier pieces if the points divide into them; otherwise one piece, of a higher degree.
};

/// New knots for the same points, on the same domain. A closed spline loses its repeated points.
StrandEdit knotPreset(KnotPreset preset);

}  // namespace deboor
