#include "tessellate/trimmed/planning/probe_refinement.h"

#include <cmath>

#include "base/error.h"
#include "tessellate/trimmed/planning/probes.h"

namespace deboor {
namespace {

/// Whether the surface gets much farther between two probes than their speeds account for.
bool hidesShape(const ProbeGrid& grid, int axis, int i, const Budget& budget) {
    const double step = grid.samples[axis][i].t - grid.samples[axis][i - 1].t;
    for (int j = 0; j < grid.count(1 - axis); ++j) {
        const BendProbe& a = grid.at(axis, i - 1, j);
        const BendProbe& b = grid.at(axis, i, j);
        const Vec3 miss = b.point - a.point - step / 2 * (a.tangent[axis] + b.tangent[axis]);
        const Vec3 chord = b.point - a.point;
        if (glm::dot(miss, miss) >
            std::max(meshing::kHiddenShape * glm::dot(chord, chord), budget.aim() * budget.aim()))
            return true;
    }
    return false;
}

std::vector<Sample> closerProbes(const ProbeGrid& grid, int axis, const Budget& budget) {
    const std::vector<Sample>& samples = grid.samples[axis];
    const double shortest =
        meshing::kShortestStretch * std::max(std::abs(samples.front().t), std::abs(samples.back().t));
    std::vector<Sample> closer{samples.front()};
    for (int i = 1; i < grid.count(axis); ++i) {
        const Interval range{samples[i - 1].t, samples[i].t};
        if (range.length() > 0 && hidesShape(grid, axis, i, budget)) {
            if (range.length() < shortest) {
                fail(
                    "its weights lie so far apart that part of its shape is squeezed into {} = {:.6g}: use milder "
                    "weights, or mesh it on a grid",
                    nameOf(kDirections[axis]), range.min);
            }
            divideUpTo(closer, range.max, 4);
        }
        closer.push_back(samples[i]);
    }
    return closer;
}

}  // namespace

bool hasFarWeights(const Surface& surface) {
    const auto lighter = [](const ControlPoint& a, const ControlPoint& b) { return a.weight < b.weight; };
    const auto [least, most] = std::minmax_element(surface.points().begin(), surface.points().end(), lighter);
    return most->weight > meshing::kFarWeights * least->weight;
}

std::vector<Sample> denserProbes(const std::vector<Sample>& samples, const Demand& demand, const Budget& budget) {
    std::vector<Sample> denser;
    denser.reserve(2 * samples.size());
    denser.push_back(samples.front());
    const double most =
        std::clamp(static_cast<double>(meshing::kMostProbesAlong) / static_cast<double>(samples.size()), 1.0, 4.0);
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const Interval range{samples[i - 1].t, samples[i].t};
        const auto [shorter, longer] = std::minmax(demand.step[i - 1], demand.step[i]);
        const double cells = range.length() / shorter;
        const double wanted =
            std::max({cells / meshing::kMostCellsBetweenProbes, std::min(cells, (longer / shorter - 1) * 8),
                      demand.turning[i - 1] * budget.angle / meshing::kMostTurnBetweenProbes});
        divideUpTo(denser, range.max, static_cast<int>(std::min(std::ceil(wanted), most)));
        denser.push_back(samples[i]);
    }
    return denser;
}

void closeInOnFarWeights(const Surface& surface, const Budget& budget, std::array<std::vector<Sample>, 2>& samples) {
    if (!hasFarWeights(surface)) return;
    const auto count = [&] { return samples[0].size() * samples[1].size(); };
    for (std::size_t before = 0; count() > before && count() < meshing::kMostCloseProbes;) {
        before = count();
        const ProbeGrid grid = probeSurface(surface, std::move(samples));
        samples = {closerProbes(grid, 0, budget), closerProbes(grid, 1, budget)};
    }
}

}  // namespace deboor
