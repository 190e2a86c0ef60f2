#pragma once

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <limits>

namespace deboor {

using Vec2 = glm::dvec2;
using Vec3 = glm::dvec3;
using Vec4 = glm::dvec4;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// Rows of a control net count along U and columns along V. A curve has only U.
enum class Direction { U, V };
inline constexpr Direction kDirections[] = {Direction::U, Direction::V};

constexpr Direction other(Direction direction) {
    return direction == Direction::U ? Direction::V : Direction::U;
}
constexpr int axis(Direction direction) {
    return static_cast<int>(direction);
}
constexpr const char* nameOf(Direction direction) {
    return direction == Direction::U ? "u" : "v";
}

/// Which span owns a parameter that lies on a knot. It matters at creases.
enum class Side { After, Before };

/// A closed range of parameters.
struct Interval {
    double min = 0;
    double max = 0;

    double length() const { return max - min; }
    bool contains(double t) const { return min <= t && t <= max; }
    double clamp(double t) const { return std::clamp(t, min, max); }
    /// Exact at both ends, and never outside for a fraction in [0, 1].
    double at(double fraction) const { return fraction >= 1 ? max : std::min(max, min + fraction * length()); }
    double fractionOf(double t) const { return (t - min) / length(); }
    /// As far from one end as t is from the other; exact at both.
    double mirror(double t) const { return t - min < max - t ? max - (t - min) : min + (max - t); }
    bool operator==(const Interval&) const = default;
};

/// An axis-aligned box, empty until a point is added.
struct Box {
    Vec3 min{kInfinity};
    Vec3 max{-kInfinity};

    bool empty() const { return min.x > max.x; }
    Vec3 centre() const { return empty() ? Vec3(0) : 0.5 * (min + max); }
    double diagonal() const { return empty() ? 0 : glm::distance(min, max); }
    void add(const Vec3& point) { add(Box{point, point}); }
    void add(const Box& box) {
        min = glm::min(min, box.min);
        max = glm::max(max, box.max);
    }
    bool overlaps(const Box& box, double margin = 0) const {
        return min.x <= box.max.x + margin && box.min.x <= max.x + margin && min.y <= box.max.y + margin &&
               box.min.y <= max.y + margin && min.z <= box.max.z + margin && box.min.z <= max.z + margin;
    }
};

inline double cross2(const Vec2& a, const Vec2& b) {
    return a.x * b.y - a.y * b.x;
}

/// The fraction of the way from a to b at which that segment is nearest to the point.
template <typename Vector>
double nearestOnSegment(const Vector& point, const Vector& a, const Vector& b) {
    const double squared = glm::dot(b - a, b - a);
    return squared > 0 ? std::clamp(glm::dot(point - a, b - a) / squared, 0.0, 1.0) : 0;
}

template <typename Vector>
double distanceToSegment(const Vector& point, const Vector& a, const Vector& b) {
    return glm::length(point - a - nearestOnSegment(point, a, b) * (b - a));
}

struct Ray {
    Vec3 origin{0};
    Vec3 direction{0, 0, -1};  ///< Of unit length.

    Vec3 at(double distance) const { return origin + distance * direction; }
};

}  // namespace deboor
