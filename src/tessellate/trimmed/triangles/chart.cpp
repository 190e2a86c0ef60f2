#include "tessellate/trimmed/triangles/chart.h"

namespace deboor {
namespace {

Side sideAt(const Plan& plan, Vec2 uv, glm::bvec2 before, int axis) {
    return before[axis] || uv[axis] == plan.lines[axis].values.back() ? Side::Before : Side::After;
}

}  // namespace

Chart::Chart(const Plan& plan, const Vec3& origin) : plan_(plan), origin_(origin) {
    for (int axis = 0; axis < 2 && !plan.plane; ++axis) {
        const PlanLines& lines = plan.lines[axis];
        for (int i = 1; !lines.allPlain() && i + 1 < lines.count(); ++i) {
            if (lines.kindOf(i) != LineKind::Plain) kinks_[axis].push_back(i);
        }
    }
}

double Chart::scaled(int axis, double t) const {
    const PlanLines& lines = plan_.lines[axis];
    const std::vector<int>& kinks = kinks_[axis];
    const auto next = std::partition_point(kinks.begin(), kinks.end(), [&](int i) { return lines.values[i] <= t; });
    const int first = next == kinks.begin() ? 0 : next[-1];
    const int last = next == kinks.end() ? lines.count() - 1 : *next;
    return first + (last - first) * Interval{lines.values[first], lines.values[last]}.fractionOf(t);
}

std::vector<Vec2> planCoordinatesOf(const Plan& plan, const std::vector<BoundaryVertex>& boundary) {
    std::vector<Vec2> coordinates(boundary.size(), Vec2(0));
    for (std::size_t i = 0; !plan.plane && i < boundary.size(); ++i)
        coordinates[i] = plan.coordinatesOf(boundary[i].uv, coordinates[i == 0 ? 0 : i - 1]);
    return coordinates;
}

Vec3 normalAt(const Plan& plan, SurfaceSampler& sampler, Vec2 uv, glm::bvec2 before) {
    if (plan.form == Form::Parallelogram) return glm::cross((*plan.plane)[0], (*plan.plane)[1]);
    return sampler.normal(uv, sideAt(plan, uv, before, 0), sideAt(plan, uv, before, 1));
}

Vec3 pointBesideTear(const Plan& plan, SurfaceSampler& sampler, Vec2 uv, glm::bvec2 before) {
    return sampler.tangents(uv, sideAt(plan, uv, before, 0), sideAt(plan, uv, before, 1)).point;
}

int senseOf(const Surface& surface, const std::vector<BoundaryVertex>& boundary) {
    double twiceArea = 0;
    for (const BoundaryVertex& vertex : boundary)
        twiceArea += cross2(vertex.uv - boundary[0].uv, boundary[vertex.next].uv - boundary[0].uv);
    if (twiceArea >= 0) return 1;
    // The chords of a sliver can pass each other and turn it over. Its neighbours still need it to run as it was meant.
    SurfaceSampler sampler(surface);
    double density = 0;
    double doubt = 0;
    for (const BoundaryVertex& vertex : boundary) {
        if (!vertex.sealed) return -1;
        const Tangents at = sampler.tangents(vertex.uv);
        density = std::max(density, glm::length(glm::cross(at.du, at.dv)));
        const double stray = vertex.error + glm::distance(vertex.position, vertex.onSurface);
        const double length = glm::distance(vertex.onSurface, boundary[vertex.next].onSurface);
        doubt += length * std::max(stray, meshing::kFloatRounding * length);
    }
    return -twiceArea / 2 * density > meshing::kSlackOfGap * doubt ? -1 : 1;
}

}  // namespace deboor
