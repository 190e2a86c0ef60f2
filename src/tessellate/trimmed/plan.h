#pragma once

#include <array>
#include <optional>

#include "model/object.h"
#include "tessellate/settings.h"
#include "tessellate/trimmed/tolerances.h"

namespace deboor {

enum class LineKind {
    Plain,
    Kink,    ///< The first derivative jumps, so no triangle may cross it.
    Crease,  ///< The normal jumps as well.
};

/// The parameter lines of one direction, in order, with both ends of the range.
struct PlanLines {
    std::vector<double> values;
    std::vector<LineKind> kinds;  ///< Empty while all lines are plain.

    int count() const { return static_cast<int>(values.size()); }
    Interval range() const { return {values.front(), values.back()}; }
    bool allPlain() const { return kinds.empty(); }
    bool hasCreases() const { return std::find(kinds.begin(), kinds.end(), LineKind::Crease) != kinds.end(); }
    LineKind kindOf(int line) const { return line < std::ssize(kinds) ? kinds[line] : LineKind::Plain; }
    /// Makes the line at least of this kind.
    void mark(int line, LineKind kind) {
        if (kind <= kindOf(line)) return;
        if (line >= std::ssize(kinds)) kinds.resize(line + 1, LineKind::Plain);
        kinds[line] = kind;
    }
    void add(double t, LineKind kind = LineKind::Plain) {
        values.push_back(t);
        mark(count() - 1, kind);
    }
    /// With a line through the middle of each cell that is chosen.
    PlanLines halvedWhere(const std::vector<bool>& chosen) const;
    /// The number of the line at t; fractional between two lines.
    double coordinateOf(double t) const {
        const auto next = std::upper_bound(values.begin() + 1, values.end() - 1, t);
        return static_cast<double>(next - 1 - values.begin()) + Interval{*(next - 1), *next}.fractionOf(t);
    }
    /// The same, but quicker if t lies near the coordinate `near`, as the next point along a border does.
    double coordinateOf(double t, double near) const {
        const int last = count() - 2;
        int cell = near > 0 ? static_cast<int>(std::min<double>(near, last)) : 0;
        cell += (cell < last && t >= values[cell + 1] ? 1 : 0) - (cell > 0 && t < values[cell] ? 1 : 0);
        if ((cell < last && t >= values[cell + 1]) || (cell > 0 && t < values[cell])) return coordinateOf(t);
        return cell + Interval{values[cell], values[cell + 1]}.fractionOf(t);
    }
};

/// The shapes that are recognised from their nets, and so are planned without probes.
enum class Form {
    Free,
    Parallelogram,  ///< Flat, and with (u, v) mapped evenly, so that a straight trim is a straight edge.
    Cone,           ///< Or a cylinder. Its lines round the axis lie at equal angles.
};

/// Where one face wants to be sampled: parameter lines in u and in v, over the part of the domain that its trims can
/// keep. The lines cross in nodes and enclose cells. Any triangle within one cell keeps to the budget.
struct Plan {
    std::array<PlanLines, 2> lines;
    /// Set for a flat face, which needs no interior vertex: two axes of its plane, anticlockwise about Su x Sv.
    std::optional<std::array<Vec3, 2>> plane;
    /// The nodes that the lattice needs. If that is absurd, the lines are only the ends.
    double nodeCount = 0;
    Form form = Form::Free;
    int roundAxis = 0;     ///< Of a cone: the parameter that runs round it.
    double error = 0;      ///< The largest of any cell, as verifyPlan measured it or the form gives it.
    bool capped = false;   ///< Whether verifyPlan had to leave cells that exceed the budget.
    bool torn = false;     ///< The surface itself jumps at a knot, so a point there depends on the side.
    bool mayFold = false;  ///< The probes saw the normal turn over or vanish, or could have missed that.

    /// A point's place among the lines, which is a whole number on each of them.
    Vec2 coordinatesOf(Vec2 uv) const { return {lines[0].coordinateOf(uv.x), lines[1].coordinateOf(uv.y)}; }
    Vec2 coordinatesOf(Vec2 uv, Vec2 near) const {
        return {lines[0].coordinateOf(uv.x, near.x), lines[1].coordinateOf(uv.y, near.y)};
    }
    Vec2 clamp(Vec2 uv) const { return {lines[0].range().clamp(uv.x), lines[1].range().clamp(uv.y)}; }
};

/// Parameters in the range that differ by less are taken for one. No span is lost in it, however narrow.
double parameterNoise(const KnotVector& knots, Interval range);

Plan planForTolerance(const Face& face, const Budget& budget);
/// Measures every cell against the surface, and halves the rows and columns of those that exceed the budget.
void verifyPlan(const Face& face, const Budget& budget, Plan& plan);
Plan planForGrid(const Face& face, Grid grid);

}  // namespace deboor
