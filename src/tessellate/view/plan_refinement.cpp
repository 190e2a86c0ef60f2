#include "tessellate/view/plan_refinement.h"

#include <cmath>
#include <set>

#include "base/error.h"
#include "base/task.h"
#include "tessellate/view/inner_knots.h"
#include "tessellate/view/sampled_cell.h"
#include "tessellate/view/view_tolerances.h"

namespace deboor {
namespace {

class PlanRefiner {
public:
    PlanRefiner(const Surface& surface, const Plan& plan, const Refinement& wanted)
        : surface_(surface),
          plan_(plan),
          wanted_(wanted),
          sampler_(surface),
          knots_{InnerKnots(surface.u()), InnerKnots(surface.v())},
          showsKnots_(wanted.knotLines && plan.form != Form::Parallelogram &&
                      !(knots_[0].empty() && knots_[1].empty())) {}

    RefinedPlan refine() {
        visitBlock({0, 0}, {plan_.lines[0].count() - 1, plan_.lines[1].count() - 1});
        if (added_[0].empty() && added_[1].empty()) return {std::nullopt, seen_, mayStray_};
        Plan finer = plan_;
        for (int axis = 0; axis < 2; ++axis) finer.lines[axis] = merged(plan_.lines[axis], added_[axis]);
        finer.plane.reset();
        finer.form = Form::Free;
        return {std::move(finer), seen_, mayStray_};
    }

private:
    static PlanLines merged(const PlanLines& given, const std::set<double>& added) {
        PlanLines lines;
        auto next = added.begin();
        for (int line = 0; line < given.count(); ++line) {
            for (; next != added.end() && *next < given.values[line]; ++next) lines.add(*next);
            lines.add(given.values[line], given.kindOf(line));
        }
        return lines;
    }

    Box hullOver(const CellRanges& cell) const {
        const KnotVector& v = surface_.v();
        const int firstColumn = v.findSpan(cell[1].min) - v.degree();
        const int width = v.findSpan(cell[1].max, Side::Before) + 1 - firstColumn;
        const int lastRow = surface_.u().findSpan(cell[0].max, Side::Before);
        Box hull;
        for (int row = surface_.u().findSpan(cell[0].min) - surface_.u().degree(); row <= lastRow; ++row)
            hull.add(boundsOf(std::span(&surface_.point(row, firstColumn), std::max(width, 1))));
        return hull;
    }

    void markSeen(const CellRanges& cell) {
        seen_.add(Box{{cell[0].min, cell[1].min, 0}, {cell[0].max, cell[1].max, 0}});
    }

    /// The cells between these lines of the plan.
    void visitBlock(glm::ivec2 first, glm::ivec2 last) {
        // The cells of a larger block can differ too much in size to be judged by their mean.
        constexpr int kMostCellsAlike = 16;
        const CellRanges block{{{plan_.lines[0].values[first.x], plan_.lines[0].values[last.x]},
                                {plan_.lines[1].values[first.y], plan_.lines[1].values[last.y]}}};
        const Box hull = hullOver(block);
        if (!wanted_.sight.sees(hull, 0)) return;
        const glm::ivec2 cells = last - first;
        const double tolerance = wanted_.sight.tolerancesIn(hull).min;
        const bool isFineEnough = tolerance >= (plan_.plane ? plan_.error : wanted_.givenError);
        const bool areTiny = std::max(cells.x, cells.y) <= kMostCellsAlike &&
                             hull.diagonal() <= viewing::kTooShortToStray * tolerance * std::min(cells.x, cells.y);
        if (isFineEnough && (!showsKnots_ || areTiny)) return markSeen(block);
        checkCancelled();
        if (cells == glm::ivec2(1)) return visitCell(block, 0);
        const int axis = cells.x >= cells.y ? 0 : 1;
        glm::ivec2 endOfLower = last;
        glm::ivec2 startOfUpper = first;
        endOfLower[axis] = startOfUpper[axis] = (first[axis] + last[axis]) / 2;
        visitBlock(first, endOfLower);
        visitBlock(startOfUpper, last);
    }

    /// How far the triangles put the cell's knot lines to one side of their place.
    CellFault faultOfKnotLines(const CellRanges& cell, const SampledCell& samples) {
        constexpr std::size_t kMostLinesMeasured = 3;
        CellFault worst;
        for (int axis = 0; axis < 2; ++axis) {
            const std::span<const double> knots = knots_[axis].on(cell[axis]);
            for (std::size_t k = 0; k < knots.size(); k += 1 + (knots.size() - 1) / kMostLinesMeasured) {
                const bool isInside =
                    !knots_[axis].within(cell[axis]).empty() && knots[k] > cell[axis].min && knots[k] < cell[axis].max;
                for (int step = 0; step <= SampledCell::kSteps; ++step) {
                    Vec2 share(SampledCell::shareOf(step));
                    share[axis] = cell[axis].fractionOf(knots[k]);
                    const Tangents at = sampler_.tangents({cell[0].at(share.x), cell[1].at(share.y)});
                    const Vec3 along = axis == 0 ? at.dv : at.du;
                    for (const Vec3& point : samples.onTriangles(share)) {
                        const double error = glm::length(glm::cross(point - at.point, along)) / glm::length(along);
                        if (error > worst.error)
                            worst = isInside ? CellFault{error, axis, knots[k]} : CellFault{error, 1 - axis};
                    }
                }
            }
        }
        return worst;
    }

    /// A knot near the middle, since a span is smoother than a stretch across two.
    double middleOf(int axis, Interval range) const {
        const std::span<const double> knots = knots_[axis].on({range.at(0.25), range.at(0.75)});
        return knots.empty() ? range.at(0.5) : knots[knots.size() / 2];
    }

    void visitCell(const CellRanges& cell, int halvings) {
        const SampledCell samples(sampler_, cell);
        CellFault fault = samples.faultOfShape();
        for (int axis = 0; axis < 2; ++axis) {
            const double unknown = plan_.plane ? plan_.error : wanted_.givenError;
            if (std::ssize(knots_[axis].within(cell[axis])) > viewing::kMostKnotsSampled && unknown > fault.error)
                fault = {unknown, axis};
        }
        const Vec2 lengths = samples.lengths();
        // The sides of a flat cell can bulge within its plane, where no error shows.
        constexpr double kMostBulge = 0.02;
        const double slack = 2 * fault.error + kMostBulge * std::min(lengths.x, lengths.y);
        const double tolerance = wanted_.sight.toleranceNear(samples.points(), slack);
        if (tolerance == kInfinity) return;
        if (tolerance >= wanted_.givenError) fault.error = 0;
        mayStray_ = mayStray_ || (tolerance < wanted_.givenError && !plan_.plane);
        const double longest = std::max(lengths.x, lengths.y);
        const double accepted = viewing::kAccepted * tolerance;
        if (fault.error <= accepted && showsKnots_) fault = faultOfKnotLines(cell, samples);
        // A triangle that reaches a pole has but one parameter there, and so cannot show a knot line that runs into it.
        for (int axis = 0; axis < 2 && showsKnots_; ++axis) {
            if (lengths[1 - axis] > 2 * viewing::kTooShortToStray * tolerance && samples.hasCollapsedSide(axis) &&
                !knots_[axis].on(cell[axis]).empty())
                fault = {kInfinity, 1 - axis};
        }
        // It overrules the other faults, since the test for sight lets too many long cells pass.
        if (!plan_.plane && longest > viewing::kLongestInFloats * tolerance)
            fault = {kInfinity, lengths.x >= lengths.y ? 0 : 1};
        const bool isTiny = longest <= (halvings == 0 ? 1 : viewing::kTooShortToStray / 2) * tolerance;
        const Interval range = cell[fault.axis];
        const double line = fault.knot.value_or(middleOf(fault.axis, range));
        if (fault.error <= accepted || isTiny || halvings == viewing::kMostHalvings || line <= range.min ||
            line >= range.max)
            return markSeen(cell);
        checkCancelled();
        if (added_[fault.axis].insert(line).second)
            wanted_.countVertices(plan_.lines[1 - fault.axis].count() + std::ssize(added_[1 - fault.axis]));
        CellRanges half = cell;
        for (const Interval side : {Interval{range.min, line}, Interval{line, range.max}}) {
            half[fault.axis] = side;
            visitCell(half, halvings + 1);
        }
    }

    const Surface& surface_;
    const Plan& plan_;
    const Refinement& wanted_;
    SurfaceSampler sampler_;
    std::array<InnerKnots, 2> knots_;
    bool showsKnots_;
    std::array<std::set<double>, 2> added_;
    Box seen_;
    bool mayStray_ = false;
};

}  // namespace

void Refinement::countVertices(long added) const {
    if ((addedVertices += added) > viewing::kMostAddedVertices)
        fail(ErrorKind::OverLimit, "the view needs more than {} vertices", viewing::kMostAddedVertices);
}

RefinedPlan refinePlan(const Surface& surface, const Plan& plan, const Refinement& wanted) {
    return PlanRefiner(surface, plan, wanted).refine();
}

}  // namespace deboor
