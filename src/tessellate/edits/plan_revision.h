#pragma once

#include <map>

#include "tessellate/edits/cell_survey.h"

namespace deboor {

/// A line that an edit has put through the middle of a row or column of cells.
struct AddedLine {
    Interval halved;    ///< That row or column.
    Interval neededAt;  ///< Along the line: a cell that was too coarse without it. Only an edit there can free it.
};

/// How a plan has come to differ from the one that the planner made.
struct PlanHistory {
    MovedSpans movedSpans;
    std::array<std::map<double, AddedLine>, 2> added;
};

/// Makes a plan suit its face again after these points have moved, from the cells that they reach. Lines are added by
/// halving, and taken out again once no cell needs them, so the plan stays near what the present shape asks for.
/// False if the face has to be planned afresh; the plan and its history are then of no use.
bool revisePlan(const Surface& surface, const NetRegion& moved, const Budget& budget, Plan& plan, PlanHistory& history);

/// Halves the cells at these places both ways, with the same result.
bool refinePlanAt(const Surface& surface, std::span<const Vec2> places, const Budget& budget, Plan& plan,
                  PlanHistory& history);

}  // namespace deboor
