#pragma once

#include <string>

#include "spline/knots.h"

namespace deboor {

/// The smoothness that the knots guarantee at one of them: "C2", "break", or "end" at an end of the domain.
inline std::string continuityAt(const KnotVector& knots, double knot) {
    if (knot == knots.domain().min || knot == knots.domain().max) return "end";
    const int order = knots.degree() - knots.multiplicity(knot);
    return order < 0 ? "break" : "C" + std::to_string(order);
}

}  // namespace deboor
