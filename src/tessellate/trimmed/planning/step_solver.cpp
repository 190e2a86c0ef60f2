#include "tessellate/trimmed/planning/step_solver.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace deboor {
namespace {

/// A fold that runs aslant turns some line at every probe. A span gets no more cells than any one line could need.
void limitTurning(const KnotVector& knots, const std::vector<Sample>& samples, const Budget& budget,
                  std::vector<double>& turning) {
    const double most = (knots.degree() + 1) * std::numbers::pi / budget.angle;
    if (std::accumulate(turning.begin(), turning.end(), 0.0) <= most) return;
    for (std::size_t first = 0, end = 0; first < samples.size(); first = end) {
        const double spanEnd = knots[knots.findSpan(samples[first].t, samples[first].side) + 1];
        double total = turning[first];
        for (end = first + 1; end < samples.size() && samples[end].t < spanEnd; ++end) total += turning[end];
        for (std::size_t i = first; total > most && i < end; ++i) turning[i] *= most / total;
    }
}

}  // namespace

StepSolver::StepSolver(const Surface& surface, const ProbeGrid& grid, const Budget& budget,
                       std::array<Demand, 2>& demands)
    : grid_(grid), limit_(8 * budget.aim()), demands_(demands) {
    // For each probe: the square of the most that the normal turns on the way to a neighbour.
    std::vector<double> swing(grid.probes.size(), 0.0);
    for (const Direction direction : kDirections) {
        const int along = axis(direction);
        measureTurning(along, budget, swing);
        limitTurning(surface.knots(direction), grid.samples[along], budget, demands[along].turning);
    }
    bounds_.reserve(grid.probes.size());
    for (std::size_t i = 0; i < grid.probes.size(); ++i) {
        // Where the normal swings between probes, what slides at one is a bend at the next.
        const BendProbe& probe = grid.probes[i];
        const Vec3 bend = glm::abs(probe.bend);
        bounds_.push_back(bend + std::min(1.0, swing[i]) * (probe.size - bend));
    }
}

void StepSolver::balance() {
    const Vec2 extent(lengthOf(0), lengthOf(1));
    std::vector<double>& steps = demands_[1].step = std::vector(grid_.count(1), extent.y);
    for (std::size_t i = 0, j = 0; i < bounds_.size(); ++i, j = j + 1 == steps.size() ? 0 : j + 1) {
        const Vec3& m = bounds_[i];
        const Vec2 speed = grid_.probes[i].speed;
        const double twist = meshing::kTwistWeight * m.y;
        const double aspect =
            std::sqrt((m.z * speed.x + twist * speed.y) * speed.y / ((m.x * speed.y + twist * speed.x) * speed.x));
        const double load = m.x * aspect * aspect + 2 * m.y * aspect + m.z;
        const bool fits = limit_ * aspect * aspect < extent.x * extent.x * load;
        if (fits && limit_ >= steps[j] * steps[j] * load) continue;
        const double step = fits ? std::sqrt(limit_ / load) : longestStep(m.z, m.y, m.x, extent.x);
        if (step > 0) steps[j] = std::min(steps[j], step);
    }
}

void StepSolver::solve(int axis) {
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

double StepSolver::longestStep(double own, double mixed, double other, double k) const {
    const double room = std::max(limit_ - other * k * k, meshing::kLeastShare * limit_);
    return room / (mixed * k + std::sqrt(mixed * k * mixed * k + own * room));
}

void StepSolver::measureTurning(int axis, const Budget& budget, std::vector<double>& swing) {
    std::vector<double>& turning = demands_[axis].turning = std::vector(grid_.count(axis), 0.0);
    const int lines = grid_.count(1 - axis);
    const int along = axis == 0 ? lines : 1;
    const int across = axis == 0 ? 1 : grid_.count(1);
    const Vec2 thread = budget.thread() / Vec2(lengthOf(1), lengthOf(0));
    const auto isThread = [&](const BendProbe& probe) {
        return probe.area <= std::max(thread.x * probe.speed.x, thread.y * probe.speed.y);
    };
    for (int i = 0; i + 1 < grid_.count(axis); ++i) {
        const double step = grid_.samples[axis][i + 1].t - grid_.samples[axis][i].t;
        double widest = 0;
        const BendProbe* first = &grid_.at(axis, i, 0);
        for (int j = 0; step > 0 && j < lines; ++j) {
            const BendProbe& a = first[j * across];
            const BendProbe& b = first[j * across + along];
            const double squaredChord = squaredChordBetweenNormals(a, b);
            double* swings = &swing[&a - grid_.probes.data()];
            swings[0] = std::max(swings[0], squaredChord);
            swings[along] = std::max(swings[along], squaredChord);
            const double speeds = a.speed[axis] * b.speed[axis];
            if (speeds * step * step <= budget.negligible() * budget.negligible()) continue;
            // A face that has collapsed to a thread turns wildly, and shows nothing of it.
            if (isThread(a) && isThread(b)) continue;
            widest = std::max(widest, squaredChord);
            // The parameter line counts too: where it turns within the surface, long cells would fold over.
            const double turn = 2 * (speeds - glm::dot(a.tangent[axis], b.tangent[axis]));
            if (turn > widest * speeds) widest = turn / speeds;
        }
        turning[i] = 2 * std::asin(std::min(1.0, std::sqrt(widest) / 2)) / budget.angle;
    }
}

}  // namespace deboor
