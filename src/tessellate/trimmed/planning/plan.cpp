#include "tessellate/trimmed/plan.h"

#include <cmath>

#include "tessellate/grid/grid_layout.h"
#include "tessellate/trimmed/planning/line_kinds.h"
#include "tessellate/trimmed/planning/probe_refinement.h"
#include "tessellate/trimmed/planning/simple_forms.h"
#include "tessellate/trimmed/planning/sliding.h"
#include "tessellate/trimmed/planning/step_solver.h"

namespace deboor {
namespace {

/// A trim that runs along a knot line must not leave a hair of the span beyond it.
Interval withoutHairs(const KnotVector& knots, Interval range) {
    range = {knots.domain().clamp(range.min), knots.domain().clamp(range.max)};
    if (!(range.length() > 0)) return knots.domain();
    if (knots.pointCount() == knots.degree() + 1) return range;
    const double noise = parameterNoise(knots, range);
    const double above = knots[knots.findSpan(range.min) + 1];
    const double below = knots[knots.findSpan(range.max, Side::Before)];
    return {above - range.min < noise ? above : range.min, range.max - below < noise ? below : range.max};
}

/// The part of the domain under the trims' control points, in u and in v.
std::array<Interval, 2> keptRanges(const Face& face) {
    Vec2 low(kInfinity);
    Vec2 high(-kInfinity);
    for (const Loop& loop : face.loops) {
        for (const Trim& trim : loop) {
            for (const ControlPoint& point : trim.curve.points()) {
                low = glm::min(low, Vec2(point.position));
                high = glm::max(high, Vec2(point.position));
            }
        }
    }
    return {withoutHairs(face.surface.u(), {low.x, high.x}), withoutHairs(face.surface.v(), {low.y, high.y})};
}

/// Whether the points on the two sides of a knot that is repeated degree + 1 times lie apart.
bool isTorn(const Surface& surface, const Budget& budget) {
    for (const Direction direction : kDirections) {
        const KnotVector& knots = surface.knots(direction);
        const int step = direction == Direction::U ? surface.columns() : 1;
        const int stepAcross = direction == Direction::U ? 1 : surface.columns();
        for (int i = knots.degree() + 1; i < knots.pointCount(); ++i) {
            for (int k = 0; knots[i] == knots[i + knots.degree()] && k < surface.knots(other(direction)).pointCount();
                 ++k) {
                const ControlPoint* after = &surface.points()[i * step + k * stepAcross];
                const ControlPoint* first = &surface.points()[i * step];
                if (glm::distance(after[-step].position, after->position) > budget.negligible() ||
                    std::abs(after[-step].weight * first->weight / (after->weight * first[-step].weight) - 1) >
                        meshing::kLeastJump)
                    return true;
            }
        }
    }
    return false;
}

/// Gives the plan a plane if the face is flat.
void findPlane(const Surface& surface, const ProbeGrid& grid, const Budget& budget, Plan& plan) {
    const BendProbe& middle = grid.at(0, grid.count(0) / 2, grid.count(1) / 2);
    const auto leans = [&](const BendProbe& probe) {
        return probe.normal != Vec3(0) && glm::dot(probe.normal, middle.normal) < meshing::kFlatCosine;
    };
    if (middle.normal == Vec3(0) || std::any_of(grid.probes.begin(), grid.probes.end(), leans)) return;
    Interval heights{0, 0};
    for (const ControlPoint& point : surface.points()) {
        const double height = glm::dot(point.position - surface.points().front().position, middle.normal);
        heights = {std::min(heights.min, height), std::max(heights.max, height)};
    }
    if (heights.length() > budget.flatness()) return;
    const Vec3 x = glm::normalize(middle.tangent[0]);
    plan.plane = std::array{x, glm::cross(middle.normal, x)};
    plan.error = heights.length();
}

}  // namespace

PlanLines PlanLines::halvedWhere(const std::vector<bool>& chosen) const {
    PlanLines finer;
    finer.values.reserve(values.size());
    for (int i = 0; i < count(); ++i) {
        const double middle = Interval{values[std::max(i - 1, 0)], values[i]}.at(0.5);
        if (i > 0 && chosen[i - 1] && middle > values[i - 1] && middle < values[i]) finer.add(middle);
        finer.add(values[i], kindOf(i));
    }
    return finer;
}

double parameterNoise(const KnotVector& knots, Interval range) {
    double noise = meshing::kNoiseOfRange * range.length();
    for (int span = knots.findSpan(range.min); span < knots.pointCount() && knots[span] < range.max; ++span) {
        if (const double width = knots[span + 1] - knots[span]; width > 0)
            noise = std::min(noise, meshing::kNoiseOfSpan * width);
    }
    return noise;
}

Plan planForTolerance(const Face& face, const Budget& budget) {
    const Surface& surface = face.surface;
    const std::array<Interval, 2> ranges = keptRanges(face);
    if (std::optional<Plan> simple = planOfSimpleForm(surface, ranges, budget)) return std::move(*simple);
    const bool rational = surface.isRational();
    std::array<std::vector<Sample>, 2> samples;
    for (const Direction direction : kDirections) {
        const KnotVector& knots = surface.knots(direction);
        // Straight lines between evenly weighted ends need no probe in between, whatever the other direction does.
        const int line = direction == Direction::U ? surface.columns() : 1;
        const bool evenlyWeighted =
            !rational || (knots.pointCount() == 2 && surface.points()[0].weight == surface.points()[line].weight &&
                          surface.points().back().weight == (surface.points().end() - 1 - line)->weight);
        samples[axis(direction)] = probeSamples(knots, ranges[axis(direction)], !evenlyWeighted);
    }
    constexpr std::size_t kUsualLines = 8;
    Plan plan{.torn = isTorn(surface, budget)};
    if (rational) closeInOnFarWeights(surface, budget, samples);
    ProbeGrid grid;
    for (int round = 0;; ++round) {
        grid = probeSurface(surface, std::move(samples), grid);
        std::array<Demand, 2> demands;
        for (const Direction direction : kDirections)
            demands[axis(direction)].kinds = lineKindsAt(surface.knots(direction), grid, axis(direction), budget);
        if (round == 0 && !plan.torn) findPlane(surface, grid, budget, plan);
        if (plan.plane) {
            for (int axis = 0; axis < 2; ++axis) {
                for (int i = 0; i < grid.count(axis); ++i) {
                    const LineKind kind = demands[axis].kinds[i];
                    if (i == 0 || i + 1 == grid.count(axis) || kind != LineKind::Plain)
                        plan.lines[axis].add(grid.samples[axis][i].t, kind);
                }
            }
            return plan;
        }
        StepSolver solver(surface, grid, budget, demands);
        solver.balance();
        spaceLines(grid.samples[1], demands[1], nullptr);
        solver.solve(0);
        samples = {denserProbes(grid.samples[0], demands[0], budget),
                   denserProbes(grid.samples[1], demands[1], budget)};
        if (round < meshing::kDenserRounds && samples[0].size() * samples[1].size() > grid.probes.size() * (round + 1))
            continue;
        for (PlanLines& lines : plan.lines) lines.values.reserve(kUsualLines);
        plan.nodeCount = spaceLines(grid.samples[0], demands[0], &plan.lines[0]);
        solver.solve(1);
        plan.nodeCount *= spaceLines(grid.samples[1], demands[1], &plan.lines[1]);
        halveSlidingCells(face, grid, budget, plan);
        for (PlanLines& lines : plan.lines) markChangesOfScale(lines);
        return plan;
    }
}

Plan planForGrid(const Face& face, Grid grid) {
    Plan plan;
    for (const Direction direction : kDirections) {
        PlanLines& lines = plan.lines[axis(direction)];
        for (const Sample& sample : gridSamples(face.surface, direction, direction == Direction::U ? grid.u : grid.v)) {
            if (lines.values.empty() || sample.t > lines.values.back()) {
                lines.add(sample.t);
            } else {
                lines.mark(lines.count() - 1, LineKind::Crease);
            }
        }
    }
    plan.nodeCount = 1.0 * plan.lines[0].count() * plan.lines[1].count();
    return plan;
}

}  // namespace deboor
