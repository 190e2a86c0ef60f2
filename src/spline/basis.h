#pragma once

#include <span>

#include "spline/knots.h"

namespace deboor {

/// The degree + 1 basis functions that are non-zero on `span`, at t: out[j] = N[span - degree + j](t).
void basisFunctions(const KnotVector& knots, int span, double t, std::span<double> out);

/// The same with derivatives: out[k * (degree + 1) + j] is the k-th derivative, for k = 0..order.
void basisDerivatives(const KnotVector& knots, int span, double t, int order, std::span<double> out);

/// N[index](t), for t in the domain.
double basisFunction(const KnotVector& knots, int index, double t);

}  // namespace deboor
