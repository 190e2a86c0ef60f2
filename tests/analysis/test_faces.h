#pragma once

#include "model/trims.h"
#include "support/shapes.h"

namespace deboor::test {

inline Curve circleAt(Vec2 centre, double radius) {
    std::vector<ControlPoint> points = unitCircle().points();
    for (ControlPoint& point : points) point.position = Vec3(centre, 0) + radius * point.position;
    return {unitCircle().knots(), points};
}

/// [-2, 2] x [-2, 2] at z = 0, less the unit disc.
inline Face plateWithHole() {
    const KnotVector knots(1, {-2, -2, 2, 2});
    const Surface plate(knots, knots, {{{-2, -2, 0}}, {{-2, 2, 0}}, {{2, -2, 0}}, {{2, 2, 0}}});
    return {plate, {domainLoop(plate), reversedLoop({Trim{unitCircle()}})}};
}

}  // namespace deboor::test
