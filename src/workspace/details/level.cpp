#include "workspace/details/level.h"

#include <cmath>

namespace deboor {

std::optional<Level> levelFor(const PartFacts& part, int copy, const Transform& transform, const Sight& sight) {
    // A part's diagonal, in tolerances, up to which it is refined whole: if all of it shows, and if only some does.
    constexpr double kWidestAllInView = 20'000;
    constexpr double kWidestPartlyInView = 5000;
    const double scale = transform.scale();
    const Box box = placed(part.hull, transform);
    if (!sight.sees(box, scale * part.tolerance)) return std::nullopt;
    const double tolerance = sight.tolerancesIn(box).min / scale;
    const double width = part.hull.diagonal() / tolerance;
    if (width > kWidestPartlyInView && (width > kWidestAllInView || !sight.seesAllOf(box))) return Level{copy};
    // Gathered levels are quick to make and serve the most copies, so there are more of them.
    const double levelsToAHalving = treatmentFor(part, tolerance) == Treatment::Gathered ? 4 : 2;
    const double rounded = std::exp2(std::floor(levelsToAHalving * std::log2(tolerance)) / levelsToAHalving);
    // Rounding down must not cost a new mesh where the part's own would do.
    return Level{.tolerance = tolerance >= part.error ? std::max(rounded, part.error) : rounded};
}

}  // namespace deboor
