#include "tessellate/view/sight.h"

namespace deboor {
namespace {

double valueAt(const Vec4& plane, const Vec3& point) {
    return glm::dot(Vec3(plane), point) + plane.w;
}

Interval valuesIn(const Vec4& plane, const Box& box) {
    const double middle = valueAt(plane, box.centre());
    const double reach = glm::dot(glm::abs(Vec3(plane)), box.max - box.min) / 2;
    return {middle - reach, middle + reach};
}

}  // namespace

Sight Sight::inPart(const Transform& placing) const {
    const double scale = placing.scale();
    const auto moved = [&](const Vec4& plane) {
        return Vec4(Vec3(plane) * placing.linear, valueAt(plane, placing.shift)) / scale;
    };
    Sight own{sides, moved(slope), finest / scale, placing.inverse()(focus)};
    if (own.sides) std::ranges::transform(*sides, own.sides->begin(), moved);
    return own;
}

Sight Sight::widened(double factor) const {
    Sight wide = *this;
    for (int i = 0; sides && wide.sides && i < 4; ++i) {
        // The sum of two opposite sides measures the width of the view.
        const Vec4 side = (*sides)[i] + (factor - 1) / 2 * ((*sides)[i] + (*sides)[i ^ 1]);
        (*wide.sides)[i] = side / glm::length(Vec3(side));
    }
    return wide;
}

bool Sight::sees(std::span<const Vec3> points, double slack) const {
    return !sides || std::ranges::all_of(*sides, [&](const Vec4& side) {
        return std::ranges::any_of(points, [&](const Vec3& point) { return valueAt(side, point) >= -slack; });
    });
}

bool Sight::sees(const Box& box, double slack) const {
    if (box.empty()) return false;
    return !sides || std::ranges::all_of(*sides, [&](const Vec4& side) { return valuesIn(side, box).max >= -slack; });
}

bool Sight::seesAllOf(const Box& box) const {
    return !sides || std::ranges::all_of(*sides, [&](const Vec4& side) { return valuesIn(side, box).min >= 0; });
}

Interval Sight::tolerancesIn(const Box& box) const {
    const Interval values = valuesIn(slope, box);
    return {std::max(values.min, finest), std::max(values.max, finest)};
}

double Sight::toleranceNear(std::span<const Vec3> points, double slack) const {
    if (!sees(points, slack)) return kInfinity;
    double least = kInfinity;
    for (const Vec3& point : points) least = std::min(least, valueAt(slope, point));
    return std::max(least, finest);
}

}  // namespace deboor
