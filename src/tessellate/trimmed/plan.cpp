// Filip, Magedson and Markot, "Surface algorithms using bounds on derivatives": two triangles over an h x k cell lie
// within (Muu h^2 + 2 Muv h k + Mvv k^2) / 8 of the surface. Here each M is the part of that derivative along the
// normal, since sliding within the surface is no error in shape, and its peaks are found by probing every span.
#include "tessellate/trimmed/plan.h"

#include <cmath>
#include <numbers>

#include "spline/error.h"
#include "spline/isocurve.h"
#include "tessellate/grid_layout.h"
#include "tessellate/trimmed/line_spacing.h"
#include "tessellate/trimmed/probes.h"

namespace deboor {
namespace {

constexpr std::size_t kMostProbesAlong = 1200;
constexpr std::size_t kMostCloseProbes = 200'000;
constexpr int kDenserRounds = 2;
/// As a share of the parameters' size. Closer probes would see little but rounding.
constexpr double kShortestStretch = 1e-12;
constexpr double kWidestScale = 300;

/// The part of the domain under the trims' control points.
Interval keptRange(const Face& face, Direction direction) {
    const KnotVector& knots = face.surface.knots(direction);
    Interval range{kInfinity, -kInfinity};
    for (const Loop& loop : face.loops) {
        for (const Trim& trim : loop) {
            for (const ControlPoint& point : trim.curve.points()) {
                const double t = knots.domain().clamp(point.position[axis(direction)]);
                range = {std::min(range.min, t), std::max(range.max, t)};
            }
        }
    }
    if (!(range.length() > 0)) return knots.domain();
    // A trim that runs along a knot line must not leave a hair of the span beyond it.
    const double noise = parameterNoise(knots, range);
    const double above = knots[knots.findSpan(range.min) + 1];
    const double below = knots[knots.findSpan(range.max, Side::Before)];
    return {above - range.min < noise ? above : range.min, range.max - below < noise ? below : range.max};
}

double chordBetweenNormals(const BendProbe& a, const BendProbe& b) {
    return a.normal == Vec3(0) || b.normal == Vec3(0) ? 0 : glm::distance(a.normal, b.normal);
}

std::vector<LineKind> lineKinds(const KnotVector& knots, const ProbeGrid& grid, int axis) {
    const std::vector<Sample>& samples = grid.samples[axis];
    std::vector<LineKind> kinds(samples.size(), LineKind::Plain);
    for (int i = 0; i + 1 < grid.count(axis); ++i) {
        if (samples[i].side != Side::Before) continue;
        const int multiplicity = knots.multiplicity(samples[i].t);
        if (multiplicity > knots.degree()) kinds[i] = LineKind::Crease;
        double jump = 0;
        double speed = 0;
        for (int j = 0; multiplicity == knots.degree() && j < grid.count(1 - axis); ++j) {
            const BendProbe& before = grid.at(axis, i, j);
            const BendProbe& after = grid.at(axis, i + 1, j);
            jump = std::max(jump, glm::distance(before.tangent[axis], after.tangent[axis]));
            speed = std::max(speed, glm::length(before.tangent[axis]));
            if (chordBetweenNormals(before, after) > kCreaseAngle) kinds[i] = LineKind::Crease;
        }
        if (multiplicity == knots.degree() && !(jump < 1e-6 * speed)) kinds[i] = std::max(kinds[i], LineKind::Kink);
    }
    return kinds;
}

/// A narrow span can hold a good part of the shape, or a sharp turn. Either way the first derivative as good as jumps.
void markNarrowSpans(const KnotVector& knots, const ProbeGrid& grid, int axis, const Budget& budget,
                     std::vector<LineKind>& kinds) {
    const std::vector<Sample>& samples = grid.samples[axis];
    const double narrow = 1e-3 * knots.domain().length() / (knots.pointCount() - knots.degree());
    double marked = samples.front().t;
    const auto mark = [&](double t) {
        if (t <= marked || t >= samples.back().t) return;
        const auto before = [&](const Sample& sample) { return sample.t < t; };
        LineKind& kind = kinds[std::partition_point(samples.begin(), samples.end(), before) - samples.begin()];
        kind = std::max(kind, LineKind::Kink);
        marked = t;
    };
    for (int i = 0; i + 1 < grid.count(axis); ++i) {
        if (kinds[i] != LineKind::Plain) marked = std::max(marked, samples[i].t);
        const int span = knots.findSpan(samples[i].t, samples[i].side);
        const double width = knots[span + 1] - knots[span];
        for (int j = 0; width < narrow && j < grid.count(1 - axis); ++j) {
            const Vec3& tangent = grid.at(axis, i, j).tangent[axis];
            const double speed = glm::length(tangent);
            if (width * speed > 0.1 * budget.tolerance) {
                mark(knots[span]);
                mark(knots[span + 1]);
            } else if (knots[span] - marked > narrow && samples.back().t - knots[span] > narrow &&
                       glm::distance(tangent, grid.at(axis, i + 1, j).tangent[axis]) > 0.01 * speed) {
                mark(knots[span]);
            }
        }
    }
}

std::optional<std::array<Vec3, 2>> planeOf(const Surface& surface, const ProbeGrid& grid, const Budget& budget) {
    const BendProbe& middle = grid.at(0, grid.count(0) / 2, grid.count(1) / 2);
    const auto leans = [&](const BendProbe& probe) {
        return probe.normal != Vec3(0) && glm::dot(probe.normal, middle.normal) < 0.9999;
    };
    if (middle.normal == Vec3(0) || std::any_of(grid.probes.begin(), grid.probes.end(), leans)) return std::nullopt;
    Interval heights{0, 0};
    for (const ControlPoint& point : surface.points()) {
        const double height = glm::dot(point.position - surface.points().front().position, middle.normal);
        heights = {std::min(heights.min, height), std::max(heights.max, height)};
    }
    if (heights.length() > 0.05 * budget.tolerance) return std::nullopt;
    const Vec3 x = glm::normalize(middle.tangent[0]);
    return std::array{x, glm::cross(middle.normal, x)};
}

/// Finds each probe's Muu, Muv and Mvv, and from them the steps that the two directions may take.
class StepSolver {
public:
    StepSolver(const ProbeGrid& grid, const Budget& budget, std::array<Demand, 2>& demands)
        : grid_(grid), limit_(8 * budget.aim()), demands_(demands) {
        std::vector<double> swing(grid.probes.size(), 0.0);
        for (int axis = 0; axis < 2; ++axis) measureTurning(axis, budget, swing);
        bounds_.reserve(grid.probes.size());
        for (std::size_t i = 0; i < grid.probes.size(); ++i) {
            // Where the normal swings between probes, what slides at one is a bend at the next.
            const BendProbe& probe = grid.probes[i];
            const Vec3 bend = glm::abs(probe.bend);
            bounds_.push_back(bend + std::min(1.0, swing[i] * swing[i]) * (probe.size - bend));
        }
    }

    /// A first guess for v, which shares the tolerance out as is best for each probe alone.
    void balance() {
        const Vec2 extent(lengthOf(0), lengthOf(1));
        std::vector<double>& steps = demands_[1].step = std::vector(grid_.count(1), extent.y);
        for (std::size_t i = 0, j = 0; i < bounds_.size(); ++i, j = j + 1 == steps.size() ? 0 : j + 1) {
            const Vec3& m = bounds_[i];
            const double speeds = std::sqrt(glm::dot(grid_.probes[i].tangent[0], grid_.probes[i].tangent[0]) /
                                            glm::dot(grid_.probes[i].tangent[1], grid_.probes[i].tangent[1]));
            const double aspect = std::sqrt((m.z + 0.2 * m.y / speeds) / (m.x + 0.2 * m.y * speeds));
            const double k = std::sqrt(limit_ / (m.x * aspect * aspect + 2 * m.y * aspect + m.z));
            const double step = k * aspect < extent.x ? k : longestStep(m.z, m.y, m.x, extent.x);
            if (step > 0) steps[j] = std::min(steps[j], step);
        }
    }

    /// The longest steps along one axis that the other's steps leave room for.
    void solve(int axis) {
        std::vector<double>& steps = demands_[axis].step = std::vector(grid_.count(axis), lengthOf(axis));
        const std::vector<double>& across = demands_[1 - axis].step;
        for (int i = 0, index = 0; i < grid_.count(0); ++i) {
            for (int j = 0; j < grid_.count(1); ++j, ++index) {
                const Vec3& m = bounds_[index];
                const double own = m[2 * axis];
                const double k = across[axis == 0 ? j : i];
                // On a saddle the two bends pull opposite ways, and only the larger counts.
                const Vec3& bend = grid_.probes[index].bend;
                const bool saddle = bend.x * bend.z < 0;
                const double other = m[2 - 2 * axis];
                const double counted = saddle ? other - std::abs(bend[2 - 2 * axis]) : other;
                double& h = steps[axis == 0 ? i : j];
                if (own * h * h + 2 * m.y * h * k + other * k * k <= limit_) continue;
                h = std::min(h, longestStep(own, m.y, counted, k));
                if (saddle) h = std::min(h, longestStep(own - std::abs(bend[2 * axis]), m.y, other, k));
            }
        }
    }

private:
    double lengthOf(int axis) const { return grid_.samples[axis].back().t - grid_.samples[axis].front().t; }

    double longestStep(double own, double mixed, double other, double k) const {
        const double room = std::max(limit_ - other * k * k, 0.01 * limit_);
        return room / (mixed * k + std::sqrt(mixed * k * mixed * k + own * room));
    }

    void measureTurning(int axis, const Budget& budget, std::vector<double>& swing) {
        std::vector<double>& turning = demands_[axis].turning = std::vector(grid_.count(axis), 0.0);
        for (int i = 0; i + 1 < grid_.count(axis); ++i) {
            const double step = grid_.samples[axis][i + 1].t - grid_.samples[axis][i].t;
            double widest = 0;
            for (int j = 0; step > 0 && j < grid_.count(1 - axis); ++j) {
                const BendProbe& a = grid_.at(axis, i, j);
                const BendProbe& b = grid_.at(axis, i + 1, j);
                const double chord = chordBetweenNormals(a, b);
                for (const BendProbe* probe : {&a, &b})
                    swing[probe - grid_.probes.data()] = std::max(swing[probe - grid_.probes.data()], chord);
                // The parameter line counts too: where it turns within the surface, long cells would fold over.
                const double speeds =
                    std::sqrt(glm::dot(a.tangent[axis], a.tangent[axis]) * glm::dot(b.tangent[axis], b.tangent[axis]));
                if (speeds * step * step <= budget.negligible() * budget.negligible()) continue;
                widest = std::max({widest, chord * chord, 2 - 2 * glm::dot(a.tangent[axis], b.tangent[axis]) / speeds});
            }
            turning[i] = 2 * std::asin(std::min(1.0, std::sqrt(widest) / 2)) / budget.angle;
        }
    }

    const ProbeGrid& grid_;
    double limit_;
    std::array<Demand, 2>& demands_;
    std::vector<Vec3> bounds_;
};

/// A fold that runs aslant turns some line at every probe. A span gets no more cells than any one line could need.
void limitTurning(const KnotVector& knots, const std::vector<Sample>& samples, const Budget& budget,
                  std::vector<double>& turning) {
    const double most = (knots.degree() + 1) * std::numbers::pi / budget.angle;
    for (std::size_t first = 0, end = 0; first < samples.size(); first = end) {
        const double spanEnd = knots[knots.findSpan(samples[first].t, samples[first].side) + 1];
        double total = turning[first];
        for (end = first + 1; end < samples.size() && samples[end].t < spanEnd; ++end) total += turning[end];
        for (std::size_t i = first; total > most && i < end; ++i) turning[i] *= most / total;
    }
}

/// More probes where they lie farther apart than a few cells, or where the surface turns much between them.
std::vector<Sample> denserProbes(const std::vector<Sample>& samples, const Demand& demand, const Budget& budget) {
    std::vector<Sample> denser{samples.front()};
    const double most =
        std::clamp(static_cast<double>(kMostProbesAlong) / static_cast<double>(samples.size()), 1.0, 4.0);
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const Interval range{samples[i - 1].t, samples[i].t};
        const auto [shorter, longer] = std::minmax(demand.step[i - 1], demand.step[i]);
        const double cells = range.length() / shorter;
        const double wanted = std::max(
            {cells / 4, std::min(cells, (longer / shorter - 1) * 8), demand.turning[i - 1] * budget.angle / 0.45});
        const auto pieces = static_cast<int>(std::min(std::ceil(wanted), most));
        for (int k = 1; k < pieces; ++k) denser.push_back({range.at(1.0 * k / pieces)});
        denser.push_back(samples[i]);
    }
    return denser;
}

/// Whether the surface gets much farther between two probes than their speeds account for.
bool hidesShape(const ProbeGrid& grid, int axis, int i, const Budget& budget) {
    const double step = grid.samples[axis][i].t - grid.samples[axis][i - 1].t;
    for (int j = 0; j < grid.count(1 - axis); ++j) {
        const BendProbe& a = grid.at(axis, i - 1, j);
        const BendProbe& b = grid.at(axis, i, j);
        const Vec3 miss = b.point - a.point - step / 2 * (a.tangent[axis] + b.tangent[axis]);
        const Vec3 chord = b.point - a.point;
        if (glm::dot(miss, miss) > std::max(0.02 * glm::dot(chord, chord), budget.aim() * budget.aim())) return true;
    }
    return false;
}

/// Weights that lie far apart squeeze the shape into a small part of a span. Even probes would miss it, or spread its
/// curvature over the whole stretch, so these close in on it.
std::vector<Sample> closerProbes(const ProbeGrid& grid, int axis, const Budget& budget) {
    const std::vector<Sample>& samples = grid.samples[axis];
    const double shortest = kShortestStretch * std::max(std::abs(samples.front().t), std::abs(samples.back().t));
    std::vector<Sample> closer{samples.front()};
    for (int i = 1; i < grid.count(axis); ++i) {
        const Interval range{samples[i - 1].t, samples[i].t};
        if (range.length() > 0 && hidesShape(grid, axis, i, budget)) {
            if (range.length() < shortest) {
                fail(
                    "its weights lie so far apart that part of its shape is squeezed into {} = {:.6g}: use milder "
                    "weights, or a grid",
                    nameOf(kDirections[axis]), range.min);
            }
            for (const double fraction : {0.25, 0.5, 0.75}) closer.push_back({range.at(fraction)});
        }
        closer.push_back(samples[i]);
    }
    return closer;
}

void closeIn(const Surface& surface, const Budget& budget, std::array<std::vector<Sample>, 2>& samples) {
    const auto count = [&] { return samples[0].size() * samples[1].size(); };
    for (std::size_t before = 0; count() > before && count() < kMostCloseProbes;) {
        before = count();
        const ProbeGrid grid = probeSurface(surface, std::move(samples));
        samples = {closerProbes(grid, 0, budget), closerProbes(grid, 1, budget)};
    }
}

bool hasFarWeights(const Surface& surface) {
    const auto lighter = [](const ControlPoint& a, const ControlPoint& b) { return a.weight < b.weight; };
    const auto [least, most] = std::minmax_element(surface.points().begin(), surface.points().end(), lighter);
    return most->weight > 10 * least->weight;
}

/// Cells of very different sizes cannot be triangulated at one scale, and a kink starts another.
void markChangesOfScale(PlanLines& lines) {
    Interval widths{kInfinity, 0};
    for (int i = 0; i + 1 < lines.count(); ++i) {
        const double width = lines.values[i + 1] - lines.values[i];
        widths = {std::min(widths.min, width), std::max(widths.max, width)};
        if (widths.max > kWidestScale * widths.min) lines.kinds[i] = std::max(lines.kinds[i], LineKind::Kink);
        if (lines.kinds[i] != LineKind::Plain) widths = {width, width};
    }
}

}  // namespace

double parameterNoise(const KnotVector& knots, Interval range) {
    double noise = 1e-7 * range.length();
    for (int span = knots.findSpan(range.min); span < knots.pointCount() && knots[span] < range.max; ++span) {
        if (const double width = knots[span + 1] - knots[span]; width > 0) noise = std::min(noise, 1e-4 * width);
    }
    return noise;
}

Plan planForTolerance(const Face& face, const Budget& budget) {
    const Surface& surface = face.surface;
    const bool rational = surface.isRational();
    std::array<std::vector<Sample>, 2> samples;
    for (const Direction direction : kDirections) {
        const KnotVector& knots = surface.knots(direction);
        // Straight lines between evenly weighted ends need no probe in between, whatever the other direction does.
        const int line = direction == Direction::U ? surface.columns() : 1;
        const bool evenlyWeighted =
            !rational || (knots.pointCount() == 2 && surface.points()[0].weight == surface.points()[line].weight &&
                          surface.points().back().weight == (surface.points().end() - 1 - line)->weight);
        samples[axis(direction)] = probeSamples(knots, keptRange(face, direction), !evenlyWeighted);
    }
    Plan plan;
    if (rational && hasFarWeights(surface)) closeIn(surface, budget, samples);
    for (int round = 0;; ++round) {
        const ProbeGrid grid = probeSurface(surface, std::move(samples));
        std::array<Demand, 2> demands;
        for (const Direction direction : kDirections) {
            std::vector<LineKind>& kinds = demands[axis(direction)].kinds;
            kinds = lineKinds(surface.knots(direction), grid, axis(direction));
            markNarrowSpans(surface.knots(direction), grid, axis(direction), budget, kinds);
        }
        if (round == 0) plan.plane = planeOf(surface, grid, budget);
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
        StepSolver solver(grid, budget, demands);
        for (const Direction direction : kDirections)
            limitTurning(surface.knots(direction), grid.samples[axis(direction)], budget,
                         demands[axis(direction)].turning);
        solver.balance();
        spaceLines(grid.samples[1], demands[1], nullptr);
        solver.solve(0);
        samples = {denserProbes(grid.samples[0], demands[0], budget),
                   denserProbes(grid.samples[1], demands[1], budget)};
        if (round < kDenserRounds && samples[0].size() * samples[1].size() > grid.probes.size() * (round + 1)) continue;
        plan.nodeCount = spaceLines(grid.samples[0], demands[0], &plan.lines[0]);
        solver.solve(1);
        plan.nodeCount *= spaceLines(grid.samples[1], demands[1], &plan.lines[1]);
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
                lines.kinds.back() = LineKind::Crease;
            }
        }
    }
    plan.nodeCount = 1.0 * plan.lines[0].count() * plan.lines[1].count();
    return plan;
}

}  // namespace deboor
