#pragma once

#include "workspace/details/detail_making.h"

namespace deboor {

/// Names a detail of a part: a close-up of one copy, or else the whole part at a tolerance.
struct Level {
    int copy = -1;
    double tolerance = 0;

    bool isCloseUp() const { return copy >= 0; }
    bool operator<(const Level& other) const {
        return std::tie(copy, tolerance) < std::tie(other.copy, other.tolerance);
    }
};

/// For a copy that this transform places; none if it is out of sight.
std::optional<Level> levelFor(const PartFacts& part, int copy, const Transform& transform, const Sight& sight);

}  // namespace deboor
