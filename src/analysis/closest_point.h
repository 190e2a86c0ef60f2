#pragma once

#include "model/document.h"

namespace deboor {

struct ClosestPoint {
    int object = 0;
    Vec2 uv{0};
    Vec3 point{0};
    double distance = kInfinity;
};

/// The nearest point of the whole face, inside its trims or on them. Leaves `object` at 0.
ClosestPoint closestPoint(const Face& face, const Vec3& target);
/// The same over all visible faces. The distance is infinite if there are none.
ClosestPoint closestPoint(const Document& document, const Vec3& target);

}  // namespace deboor
