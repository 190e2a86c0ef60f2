#include "analysis/combs.h"

#include <cmath>

#include "analysis/face_region.h"
#include "analysis/surface_probe.h"
#include "spline/de_boor.h"
#include "spline/isocurve.h"

namespace deboor {
namespace {

Comb combOver(const Curve& curve, Interval range, int teeth) {
    std::vector<Interval> spans;
    std::vector<double> lengths;
    double total = 0;
    const std::vector<double> breaks = curve.knots().breakpoints();
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        const Interval span{range.clamp(breaks[i - 1]), range.clamp(breaks[i])};
        if (span.length() == 0) continue;
        spans.push_back(span);
        const Vec3 middle = evaluate(curve, span.at(0.5));
        total += lengths.emplace_back(glm::distance(evaluate(curve, span.min), middle) +
                                      glm::distance(middle, evaluate(curve, span.max)));
    }
    Comb comb;
    for (std::size_t span = 0; span < spans.size() && total > 0; ++span) {
        const int steps = std::max(1, static_cast<int>(std::round(teeth * lengths[span] / total)));
        for (int i = 0; i <= steps; ++i) {
            const double t = spans[span].at(1.0 * i / steps);
            comb.push_back({evaluate(curve, t), curvatureVector(curve, t, i == steps ? Side::Before : Side::After)});
        }
    }
    return comb;
}

/// Meusnier's theorem. Where the plane touches the surface, the cut has no curvature to speak of.
Tooth toothOnSection(const Surface& surface, const SectionPlane& plane, const SectionPoint& at) {
    const Vec3 up = normal(surface, at.uv.x, at.uv.y);
    const Vec3 tangent = glm::cross(up, plane.normal);
    const double sine = glm::length(tangent);
    if (sine < 1e-6) return {at.point};
    const double bend = curvatureAlong(curvature(surface, at.uv.x, at.uv.y), tangent / sine);
    return {at.point, bend / (sine * sine) * glm::cross(plane.normal, tangent)};
}

}  // namespace

Comb combOf(const Curve& curve, int teeth) {
    return combOver(curve, curve.domain(), teeth);
}

std::vector<Comb> combsOf(const Face& face, Direction fixed, double t, int teeth) {
    const Curve curve = isocurve(face.surface, fixed, t);
    const std::vector<Interval> stretches = keptStretches(face, fixed, t);
    double kept = 0;
    for (const Interval& stretch : stretches) kept += stretch.length();
    std::vector<Comb> combs;
    combs.reserve(stretches.size());
    for (const Interval& stretch : stretches)
        combs.push_back(combOver(curve, stretch, static_cast<int>(teeth * stretch.length() / kept)));
    return combs;
}

Comb combOf(const Surface& surface, const Section& section, int teeth) {
    const std::vector<SectionPoint>& points = section.points;
    const double spacing = section.length() / std::max(teeth, 1);
    Comb comb{toothOnSection(surface, section.plane, points.front())};
    double reached = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const Interval chord{reached, reached + glm::distance(points[i - 1].point, points[i].point)};
        while (std::ssize(comb) < teeth && spacing * static_cast<double>(comb.size()) < chord.max) {
            const double fraction = chord.fractionOf(spacing * static_cast<double>(comb.size()));
            comb.push_back(toothOnSection(surface, section.plane,
                                          pointBetween(surface, section.plane, points[i - 1], points[i], fraction)));
        }
        reached = chord.max;
    }
    comb.push_back(toothOnSection(surface, section.plane, points.back()));
    return comb;
}

}  // namespace deboor
