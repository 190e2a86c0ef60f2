#pragma once

#include "analysis/sections.h"

namespace deboor {

struct Tooth {
    Vec3 point{0};
    Vec3 curvature{0};  ///< Toward the centre of the osculating circle, of length 1 / radius.
};

using Comb = std::vector<Tooth>;

/// About `teeth` over the whole curve, spread by length. A knot gets one from each side, so that jumps show.
Comb combOf(const Curve& curve, int teeth);
/// A comb for each stretch of the isocurve that lies inside the trims.
std::vector<Comb> combsOf(const Face& face, Direction fixed, double t, int teeth);
/// From the curvature of the surface, and so as exact as that.
Comb combOf(const Surface& surface, const Section& section, int teeth);

}  // namespace deboor
