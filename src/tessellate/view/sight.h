#pragma once

#include <array>
#include <optional>
#include <span>

#include "model/transform.h"

namespace deboor {

/// What a camera asks of a mesh: a region of space, and a tolerance that grows with the depth. A plane is a unit normal
/// and an offset.
struct Sight {
    /// Left, right, bottom, top and front, each positive on what is seen. Without them, everything is.
    std::optional<std::array<Vec4, 5>> sides;
    Vec4 slope{0};      ///< Its product with a point is the tolerance there,
    double finest = 0;  ///< unless that is less than this.
    Vec3 focus{0};      ///< What the camera looks at.

    static Sight everywhere(double tolerance) { return {.finest = tolerance}; }

    /// In the coordinates of a part that this similarity places.
    Sight inPart(const Transform& placing) const;
    /// This many times as wide and as tall.
    Sight widened(double factor) const;

    /// Whether any of the points' convex hull, grown by `slack`, may be seen. It can err toward yes.
    bool sees(std::span<const Vec3> points, double slack) const;
    bool sees(const Box& box, double slack) const;
    bool seesAllOf(const Box& box) const;
    /// The least and the greatest, seen or not.
    Interval tolerancesIn(const Box& box) const;
    /// The least on the points' hull; infinite if that is not seen.
    double toleranceNear(std::span<const Vec3> points, double slack) const;

    bool operator==(const Sight&) const = default;
};

}  // namespace deboor
