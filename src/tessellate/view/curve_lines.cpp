#include "tessellate/view/curve_lines.h"

#include "spline/de_boor.h"
#include "tessellate/tessellate.h"
#include "tessellate/view/view_tolerances.h"

namespace deboor {
namespace {

/// Adds the points after the line's last one, up to `to` at the end of the range.
void extendLine(const Curve& curve, const Sight& sight, Interval range, const Vec3& to, int halvings,
                std::vector<Vec3>& line) {
    const std::array points{line.back(), to, evaluate(curve, range.at(1.0 / 3)), evaluate(curve, range.at(2.0 / 3))};
    const double sag = viewing::kHeightOverThirds * std::max(distanceToSegment(points[2], points[0], to),
                                                             distanceToSegment(points[3], points[0], to));
    const double tolerance = sight.toleranceNear(points, 2 * sag);
    if (halvings == viewing::kMostHalvings || (sag <= viewing::kAccepted * tolerance &&
                                               glm::distance(points[0], to) <= viewing::kLongestInFloats * tolerance))
        return line.push_back(to);
    const double middle = range.at(0.5);
    extendLine(curve, sight, {range.min, middle}, evaluate(curve, middle), halvings + 1, line);
    extendLine(curve, sight, {middle, range.max}, to, halvings + 1, line);
}

}  // namespace

Polylines polylinesOf(const Curve& curve, const Sight* sight) {
    const std::vector<double> samples = samplesToDraw(curve);
    Polylines lines{{evaluate(curve, samples.front())}};
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const double t = samples[i];
        const Vec3 point = evaluate(curve, t, Side::Before);
        sight != nullptr ? extendLine(curve, *sight, {samples[i - 1], t}, point, 0, lines.back())
                         : lines.back().push_back(point);
        // At a knot of full multiplicity the curve may jump.
        if (t < curve.domain().max && curve.knots().multiplicity(t) > curve.degree())
            lines.push_back({evaluate(curve, t)});
    }
    return lines;
}

}  // namespace deboor
