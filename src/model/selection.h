#pragma once

#include <vector>

namespace deboor {

/// What commands act on, and how.
struct Selection {
    int object = 0;           ///< The current object.
    std::vector<int> points;  ///< Its selected control points, as sorted indices into Object::points().
    /// Whether control points that coincide with a moved one, in any object, move with it.
    bool linkCoincident = false;

    bool operator==(const Selection&) const = default;
};

}  // namespace deboor
