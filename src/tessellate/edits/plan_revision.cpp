#include "tessellate/edits/plan_revision.h"

#include <cmath>
#include <set>
#include <utility>

#include "tessellate/edits/moved_patch.h"
#include "tessellate/trimmed/planning/line_kinds.h"

namespace deboor {
namespace {

/// Past this share of a face's spans, planning afresh costs about as much, and gives fewer triangles.
constexpr double kLargestRevisedShare = 0.25;
/// The same holds once one edit has made the nodes meshing::kMostPlanGrowth times as many, and this many more.
constexpr double kMostAddedNodes = 250'000;
/// Shape that this many halvings cannot resolve is left to the planner, which reports it.
constexpr int kMostHalvingRounds = 40;
/// New lines cost a new layout, so they are changed seldom and many at a time. When any cell is halved, so is each row
/// or column that was halved before and sags by this share of the limit, since a drag would soon ask for that too.
constexpr float kSagHalvedEarly = 0.4F;
/// A line may go once both its halves sag by less than this. Without it they sag four times as much.
constexpr float kSagOfASpareLine = 0.08F;
/// The same for the last line in one of the planner's cells, which may sag up to the limit.
constexpr float kSagOfALastLine = 0.35F;
/// While edits have added less than this share of a plan's lines, they go only when all that can go are slack.
constexpr double kHarmlessShareOfLines = 0.25;
/// A kink within this share of a cell from a plain line takes that line's place.
constexpr double kKinkOnALine = 1e-6;

void insertLine(PlanLines& lines, int line, double t) {
    lines.values.insert(lines.values.begin() + line, t);
    if (line < std::ssize(lines.kinds)) lines.kinds.insert(lines.kinds.begin() + line, LineKind::Plain);
}

/// The first line at t or past it.
int lineFrom(const PlanLines& lines, double t) {
    return static_cast<int>(std::lower_bound(lines.values.begin(), lines.values.end(), t) - lines.values.begin());
}

PlanLines withoutLines(const PlanLines& lines, const std::set<double>& dropped) {
    PlanLines fewer;
    for (int i = 0; i < lines.count(); ++i) {
        if (!dropped.contains(lines.values[i])) fewer.add(lines.values[i], lines.kindOf(i));
    }
    return fewer;
}

/// The same ranges, with those that touch made one.
std::vector<Interval> united(std::vector<Interval> ranges) {
    std::sort(ranges.begin(), ranges.end(), [](Interval a, Interval b) { return a.min < b.min; });
    std::vector<Interval> apart;
    for (const Interval range : ranges) {
        if (apart.empty() || range.min > apart.back().max) apart.push_back(range);
        apart.back().max = std::max(apart.back().max, range.max);
    }
    return apart;
}

class PlanRevision {
public:
    PlanRevision(const Surface& surface, const Reach& reach, const Budget& budget, Plan& plan, PlanHistory& history)
        : surface_(surface),
          reach_(reach),
          budget_(budget),
          plan_(plan),
          history_(history),
          mostNodes_(meshing::kMostPlanGrowth * nodeCount() + kMostAddedNodes) {}

    bool run(const std::array<PlanLines, 2>& kinks) {
        for (int axis = 0; axis < 2; ++axis) {
            noteMovedSpans(axis);
            for (int i = 0; i < kinks[axis].count(); ++i) addKink(axis, kinks[axis].values[i], kinks[axis].kindOf(i));
        }
        if (!refine()) return false;
        if (!hasNewLines_ && isWorthCoarsening()) {
            for (bool dropped = true; dropped;) {
                dropped = coarsen(0);
                dropped = coarsen(1) || dropped;
            }
        }
        finish();
        return true;
    }

    bool halveAt(std::span<const Vec2> places) {
        std::vector<CoarseCell> cells(places.size(), {.halve = {true, true}});
        for (int axis = 0; axis < 2; ++axis) {
            const PlanLines& lines = plan_.lines[axis];
            for (std::size_t i = 0; i < places.size(); ++i) {
                const int line = std::clamp(lineFrom(lines, places[i][axis]), 1, lines.count() - 1);
                cells[i].extent[axis] = {lines.values[line - 1], lines.values[line]};
            }
        }
        if (!halveAll(cells) || !refine()) return false;
        finish();
        return true;
    }

private:
    void finish() {
        if (!hasNewLines_) return;
        for (PlanLines& lines : plan_.lines) markChangesOfScale(lines);
        plan_.nodeCount = nodeCount();
    }

    double nodeCount() const { return 1.0 * plan_.lines[0].count() * plan_.lines[1].count(); }

    void noteMovedSpans(int axis) {
        const KnotVector& knots = surface_.knots(kDirections[axis]);
        std::vector<bool>& moved = history_.movedSpans[axis];
        moved.resize(knots.pointCount());
        for (int span = knots.findSpan(reach_[axis].min); span < knots.pointCount() && knots[span] < reach_[axis].max;
             ++span)
            moved[span] = true;
    }

    void addKink(int axis, double t, LineKind kind) {
        PlanLines& lines = plan_.lines[axis];
        const double coordinate = lines.coordinateOf(t);
        if (coordinate < kKinkOnALine || coordinate > lines.count() - 1 - kKinkOnALine) return;
        auto line = static_cast<int>(std::round(coordinate));
        if (lines.values[line] == t ||
            (std::abs(coordinate - line) < kKinkOnALine && lines.kindOf(line) == LineKind::Plain)) {
            history_.added[axis].erase(lines.values[line]);
            lines.values[line] = t;
        } else {
            line = lineFrom(lines, t);
            insertLine(lines, line, t);
            unchecked_[axis].push_back({lines.values[line - 1], lines.values[line + 1]});
            hasNewLines_ = true;
        }
        lines.mark(line, kind);
    }

    CellSurvey survey(const std::array<PlanLines, 2>& lines, const Reach& part, double limit) const {
        return surveyCells(surface_, lines, {cellsOver(lines[0], part[0]), cellsOver(lines[1], part[1])},
                           history_.movedSpans, budget_, limit);
    }

    /// The rows or columns in this range, from one side of the plan to the other.
    Reach rightAcross(int axis, Interval range) const {
        Reach part{plan_.lines[0].range(), plan_.lines[1].range()};
        part[axis] = range;
        return part;
    }

    /// False if the cell is too small for that.
    bool halve(const CoarseCell& cell) {
        for (int axis = 0; axis < 2; ++axis) {
            if (!cell.halve[axis]) continue;
            const Interval extent = cell.extent[axis];
            const double middle = extent.at(0.5);
            if (!(middle > extent.min && middle < extent.max)) return false;
            const int line = lineFrom(plan_.lines[axis], middle);
            if (plan_.lines[axis].values[line] == middle) continue;
            insertLine(plan_.lines[axis], line, middle);
            history_.added[axis][middle] = {extent, cell.extent[1 - axis]};
            unchecked_[axis].push_back(extent);
            hasNewLines_ = true;
        }
        return true;
    }

    bool halveAll(const std::vector<CoarseCell>& cells) {
        return std::ranges::all_of(cells, [&](const CoarseCell& cell) { return halve(cell); });
    }

    void addNearlyCoarse(std::vector<CoarseCell>& coarse) const {
        for (int axis = 0; axis < 2; ++axis) {
            const std::vector<double>& values = plan_.lines[axis].values;
            int line = cellsOver(plan_.lines[axis], reach_[axis]).first;
            for (const float sag : sags_[axis]) {
                CoarseCell cell{reach_};
                cell.extent[axis] = {values[line], values[line + 1]};
                cell.halve[axis] = true;
                if (sag > kSagHalvedEarly && !isPlanned(axis, cell.extent[axis])) coarse.push_back(cell);
                ++line;
            }
        }
    }

    bool isPlanned(int axis, Interval cells) const {
        return !history_.added[axis].contains(cells.min) && !history_.added[axis].contains(cells.max);
    }

    /// A new line crosses the whole face, so the cells along it are measured too, once those in reach have settled.
    bool refine() {
        std::vector<Reach> parts{reach_};
        bool inReach = true;
        for (int round = 0; round < kMostHalvingRounds && nodeCount() <= mostNodes_; ++round) {
            std::vector<CoarseCell> coarse;
            for (const Reach& part : parts) {
                const CellSurvey found = survey(plan_.lines, part, budget_.limit());
                coarse.insert(coarse.end(), found.coarse.begin(), found.coarse.end());
                noteError(found);
                if (inReach) sags_ = found.sags;
            }
            if (round == 0 && !coarse.empty()) addNearlyCoarse(coarse);
            if (!halveAll(coarse)) return false;
            inReach = inReach && !coarse.empty();
            if (inReach) continue;
            parts.clear();
            for (int axis = 0; axis < 2; ++axis) {
                for (const Interval range : united(std::exchange(unchecked_[axis], {})))
                    parts.push_back(rightAcross(axis, range));
            }
            if (parts.empty()) return true;
        }
        return false;
    }

    void noteError(const CellSurvey& found) {
        plan_.error = std::max(plan_.error, std::min(found.worstOfTheRest, budget_.tolerance));
    }

    /// The added lines whose cause may be gone, and whose halves have not been halved again.
    std::set<double> linesInDoubt(int axis) const {
        const PlanLines& lines = plan_.lines[axis];
        const CellRange cells = cellsOver(lines, reach_[axis]);
        std::set<double> found;
        for (int line = cells.first; line <= cells.last; ++line) {
            const auto added = history_.added[axis].find(lines.values[line]);
            if (added != history_.added[axis].end() && touch(added->second.neededAt, reach_[1 - axis]) &&
                added->second.halved == Interval{lines.values[line - 1], lines.values[line + 1]})
                found.insert(added->first);
        }
        return found;
    }

    /// Those of the lines in doubt whose halves sag little within reach.
    std::set<double> slackLines(int axis) const {
        const PlanLines& lines = plan_.lines[axis];
        const int first = cellsOver(lines, reach_[axis]).first;
        const auto sagOfCell = [&](int line) {
            return line >= first && line - first < std::ssize(sags_[axis]) ? sags_[axis][line - first] : 0;
        };
        std::set<double> slack = linesInDoubt(axis);
        std::erase_if(slack, [&](double t) {
            const int line = lineFrom(lines, t);
            const bool isLast = isPlanned(axis, history_.added[axis].at(t).halved);
            return std::max(sagOfCell(line - 1), sagOfCell(line)) > (isLast ? kSagOfALastLine : kSagOfASpareLine);
        });
        return slack;
    }

    bool isWorthCoarsening() const {
        const std::size_t slack = slackLines(0).size() + slackLines(1).size();
        const std::size_t inDoubt = linesInDoubt(0).size() + linesInDoubt(1).size();
        const auto isCrowded = [&](int axis) {
            return static_cast<double>(history_.added[axis].size()) > kHarmlessShareOfLines * plan_.lines[axis].count();
        };
        return slack > 0 && (slack == inDoubt || (2 * slack > inDoubt && (isCrowded(0) || isCrowded(1))));
    }

    /// Takes out the lines that no cell needs any more, and says whether there were any. The limit is a little lower
    /// than the one for adding them, so that a trembling hand does not make them come and go.
    bool coarsen(int axis) {
        std::set<double> spare = slackLines(axis);
        if (spare.empty()) return false;
        std::map<double, AddedLine>& added = history_.added[axis];
        std::array<PlanLines, 2> trial = plan_.lines;
        trial[axis] = withoutLines(trial[axis], spare);
        const auto keepNeeded = [&](const CellSurvey& found) {
            for (const CoarseCell& cell : found.coarse) {
                const double middle = cell.extent[axis].at(0.5);
                if (spare.erase(middle) > 0) added[middle].neededAt = cell.extent[1 - axis];
            }
        };
        const auto rowsOfSpare = [&] {
            std::vector<Interval> rows;
            rows.reserve(spare.size());
            for (const double t : spare) rows.push_back(added[t].halved);
            return united(std::move(rows));
        };
        for (const Interval rows : rowsOfSpare()) {
            Reach part = reach_;
            part[axis] = rows;
            keepNeeded(survey(trial, part, budget_.accepted()));
        }
        for (const Interval rows : rowsOfSpare()) {
            const CellSurvey found = survey(trial, rightAcross(axis, rows), budget_.limit());
            keepNeeded(found);
            noteError(found);
        }
        if (spare.empty()) return false;
        for (const double t : spare) added.erase(t);
        plan_.lines[axis] = withoutLines(plan_.lines[axis], spare);
        sags_ = survey(plan_.lines, reach_, budget_.limit()).sags;
        return hasNewLines_ = true;
    }

    const Surface& surface_;
    Reach reach_;
    const Budget& budget_;
    Plan& plan_;
    PlanHistory& history_;
    double mostNodes_;
    std::array<std::vector<Interval>, 2> unchecked_;  ///< Rows and columns with new lines, not yet measured all along.
    std::array<std::vector<float>, 2> sags_;          ///< Of the rows and columns in reach.
    bool hasNewLines_ = false;
};

double shareOfSpans(const KnotVector& knots, Interval range) {
    const int spans = knots.findSpan(range.max, Side::Before) + 1 - knots.findSpan(range.min);
    return 1.0 * spans / (knots.pointCount() - knots.degree());
}

}  // namespace

bool revisePlan(const Surface& surface, const NetRegion& moved, const Budget& budget, Plan& plan,
                PlanHistory& history) {
    const Reach reach = reachOf(surface, moved);
    if (plan.capped || plan.form != Form::Free ||
        shareOfSpans(surface.u(), reach[0]) * shareOfSpans(surface.v(), reach[1]) > kLargestRevisedShare)
        return false;
    // The lines of a flat face say nothing of how its parameters run within the plane.
    if (plan.plane && !isEvenlyMappedBut(surface, moved, budget.flatness())) return false;
    plan.plane.reset();
    const std::optional<std::array<PlanLines, 2>> kinks = kinksInReach(surface, reach, budget);
    return kinks && PlanRevision(surface, reach, budget, plan, history).run(*kinks);
}

bool refinePlanAt(const Surface& surface, std::span<const Vec2> places, const Budget& budget, Plan& plan,
                  PlanHistory& history) {
    const Reach first{Interval{places[0].x, places[0].x}, Interval{places[0].y, places[0].y}};
    return PlanRevision(surface, first, budget, plan, history).halveAt(places);
}

}  // namespace deboor
