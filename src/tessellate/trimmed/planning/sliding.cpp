#include "tessellate/trimmed/planning/sliding.h"

#include <cstdint>

#include "model/trims.h"
#include "tessellate/trimmed/planning/probe_refinement.h"
#include "tessellate/trimmed/triangles/triangle_error.h"

namespace deboor {
namespace {

/// The cell that a probe lies in, along one direction.
struct ProbedCell {
    int index;
    double width;
};

std::vector<ProbedCell> cellsOfProbes(const std::vector<Sample>& samples, const std::vector<double>& lines) {
    std::vector<ProbedCell> cells;
    cells.reserve(samples.size());
    int cell = 0;
    for (const Sample& sample : samples) {
        while (cell + 2 < std::ssize(lines) &&
               (sample.side == Side::After ? lines[cell + 1] <= sample.t : lines[cell + 1] < sample.t))
            ++cell;
        cells.push_back({cell, lines[cell + 1] - lines[cell]});
    }
    return cells;
}

/// What a cell is suspected of.
enum Suspicion : std::uint8_t { SlidesAlongU = 1, SlidesAlongV = 2, Folds = 4 };

/// Whether the normal turns over just before a probe, or at it, where it then vanishes.
bool flipsAt(const ProbeGrid& grid, int axis, int along, int across) {
    if (along == 0) return false;
    const bool vanishes = grid.at(axis, along, across).normal == Vec3(0);
    const int after = vanishes && along + 1 < grid.count(axis) ? along + 1 : along;
    return glm::dot(grid.at(axis, along - 1, across).normal, grid.at(axis, after, across).normal) < 0 &&
           grid.samples[axis][along - 1].t < grid.samples[axis][after].t;
}

/// For each cell, row after row, what the probes in and beside it suspect. Empty if they suspect nothing.
std::vector<std::uint8_t> suspicionsOf(const ProbeGrid& grid, const Plan& plan, const Budget& budget) {
    const std::vector<ProbedCell> rows = cellsOfProbes(grid.samples[0], plan.lines[0].values);
    const std::vector<ProbedCell> columns = cellsOfProbes(grid.samples[1], plan.lines[1].values);
    const std::size_t stride = plan.lines[1].count() - 1;
    std::vector<std::uint8_t> suspicions;
    for (int i = 0; i < grid.count(0); ++i) {
        for (int j = 0; j < grid.count(1); ++j) {
            const BendProbe& probe = grid.at(0, i, j);
            const Vec2 width(rows[i].width, columns[j].width);
            const Vec2 slide = probe.sideways * width * width / 8.0;
            const Vec2 harmless = meshing::kHarmlessSlide * probe.speed * width;
            const bool steady = glm::dot(probe.normal, grid.at(0, std::max(i - 1, 0), j).normal) > 0 &&
                                glm::dot(probe.normal, grid.at(0, i, std::max(j - 1, 0)).normal) > 0;
            const bool flips = !steady && (flipsAt(grid, 0, i, j) || flipsAt(grid, 1, j, i));
            const bool pinched = probe.normal == Vec3(0) && std::min(harmless.x, harmless.y) > budget.negligible();
            const int found = (slide.x > std::max(budget.aim(), harmless.y) ? SlidesAlongU : 0) |
                              (slide.y > std::max(budget.aim(), harmless.x) ? SlidesAlongV : 0) |
                              (flips || pinched ? Folds : 0);
            if (found == 0) continue;
            suspicions.resize((plan.lines[0].count() - 1) * stride);
            for (int row = rows[std::max(i - 1, 0)].index; row <= rows[std::min(i + 1, grid.count(0) - 1)].index;
                 ++row) {
                for (int column = columns[std::max(j - 1, 0)].index;
                     column <= columns[std::min(j + 1, grid.count(1) - 1)].index; ++column)
                    suspicions[row * stride + column] |= static_cast<std::uint8_t>(found);
            }
        }
    }
    return suspicions;
}

class SlideCheck {
public:
    SlideCheck(const Face& face, const Plan& plan, const Budget& budget)
        : face_(face), plan_(plan), budget_(budget), sampler_(face.surface) {}

    /// For u and for v, whether each cell has to be halved.
    std::array<std::vector<bool>, 2> failures(const std::vector<std::uint8_t>& suspicions) {
        const glm::ivec2 cells(plan_.lines[0].count() - 1, plan_.lines[1].count() - 1);
        std::array failed{std::vector<bool>(cells.x), std::vector<bool>(cells.y)};
        const auto isSuspect = [&](glm::ivec2 cell, int kinds) {
            return (suspicions[static_cast<std::size_t>(cell.x) * cells.y + cell.y] & kinds) != 0;
        };
        for (glm::ivec2 cell(0); cell.x < cells.x; ++cell.x) {
            for (cell.y = 0; cell.y < cells.y; ++cell.y) {
                // The outermost lines lie on the boundary or beyond it, and the borders see to those.
                for (int axis = 0; axis < 2; ++axis) {
                    const glm::ivec2 along(1 - axis, axis);
                    const int kinds = Folds | (axis == 0 ? SlidesAlongU : SlidesAlongV);
                    if (cell[1 - axis] > 0 && !failed[axis][cell[axis]] &&
                        (isSuspect(cell, kinds) || isSuspect(cell - 1 + along, kinds)))
                        failed[axis][cell[axis]] = slidesOff(cell, cell + along);
                }
                if (isSuspect(cell, Folds) && !(failed[0][cell.x] && failed[1][cell.y]) &&
                    (slidesOff(cell, cell + 1) || slidesOff({cell.x + 1, cell.y}, {cell.x, cell.y + 1})))
                    failed[0][cell.x] = failed[1][cell.y] = true;
            }
        }
        return failed;
    }

private:
    Vec2 nodeAt(glm::ivec2 node) const { return {plan_.lines[0].values[node.x], plan_.lines[1].values[node.y]}; }

    Vec3 endOfChord(Vec2 end, Vec2 other) {
        if (!plan_.torn) return sampler_.point(end);
        return sampler_
            .tangents(end, end.x > other.x ? Side::Before : Side::After, end.y > other.y ? Side::Before : Side::After)
            .point;
    }

    bool slidesOff(glm::ivec2 first, glm::ivec2 second) {
        const Vec2 from = nodeAt(first);
        const Vec2 to = nodeAt(second);
        const Vec2 middle = 0.5 * (from + to);
        const Vec3 point = 0.5 * (endOfChord(from, to) + endOfChord(to, from));
        if (std::abs(heightOver(sampler_, middle, point, budget_)) <= budget_.limit()) return false;
        if (!face_.loops.empty()) {
            if (!region_) region_.emplace(face_);
            const auto isKept = [&](double share) { return region_->contains(glm::mix(from, to, share)); };
            if (std::ranges::none_of(std::array{0.1, 0.5, 0.9}, isKept)) return false;
        }
        // A wrong alarm would cost a whole row of triangles.
        return projectedError(sampler_, from, to, point, budget_) > budget_.limit();
    }

    const Face& face_;
    const Plan& plan_;
    const Budget& budget_;
    SurfaceSampler sampler_;
    std::optional<TrimRegion> region_;
};

}  // namespace

void halveSlidingCells(const Face& face, const ProbeGrid& grid, const Budget& budget, Plan& plan) {
    const bool suspectsAll = hasFarWeights(face.surface);
    SlideCheck check(face, plan, budget);
    for (int round = 0; round < meshing::kSlidingRounds && plan.nodeCount <= meshing::kMostNodesCheckedForSliding;
         ++round) {
        const std::size_t cells = static_cast<std::size_t>(plan.lines[0].count() - 1) * (plan.lines[1].count() - 1);
        // Far weights can put a bend between any two probes.
        const std::vector<std::uint8_t> suspicions =
            suspectsAll ? std::vector<std::uint8_t>(cells, Folds) : suspicionsOf(grid, plan, budget);
        if (suspicions.empty()) return;
        plan.mayFold = std::ranges::any_of(suspicions, [](std::uint8_t kinds) { return (kinds & Folds) != 0; });
        const std::array<std::vector<bool>, 2> failed = check.failures(suspicions);
        const double before = 1.0 * plan.lines[0].count() * plan.lines[1].count();
        for (int axis = 0; axis < 2; ++axis) plan.lines[axis] = plan.lines[axis].halvedWhere(failed[axis]);
        const double after = 1.0 * plan.lines[0].count() * plan.lines[1].count();
        if (after == before) return;
        plan.nodeCount = after;
    }
}

}  // namespace deboor
