#pragma once

#include <vector>

#include "spline/curve.h"
#include "tessellate/view/sight.h"

namespace deboor {

/// One, unless the curve jumps.
using Polylines = std::vector<std::vector<Vec3>>;

/// What stands for a curve on screen. With a sight, it is finer wherever that asks for it.
Polylines polylinesOf(const Curve& curve, const Sight* sight = nullptr);

}  // namespace deboor
