#pragma once

#include "model/change.h"

namespace deboor {

/// How far apart control points may be and still count as coincident.
double coincidenceTolerance(const Object& object);

/// The indices of all copies of a control point that a closed spline repeats at its seam, this one included.
std::vector<int> wrappedCopies(const Object& object, int index);

/// The change, less the points that it leaves as they are, plus those that must follow: wrapped copies and, if
/// `coincident`, the points of any object that lie where a moved one lay.
std::vector<PointsChange> withLinkedPoints(const Document& document, const PointsChange& change, bool coincident);

}  // namespace deboor
