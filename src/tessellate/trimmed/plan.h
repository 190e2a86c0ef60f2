#pragma once

#include <array>
#include <optional>

#include "model/object.h"
#include "tessellate/settings.h"
#include "tessellate/trimmed/budget.h"

namespace deboor {

enum class LineKind {
    Plain,
    Kink,    ///< The first derivative jumps, so no triangle may cross it.
    Crease,  ///< The normal jumps as well.
};

/// The parameter lines of one direction, in order, with both ends of the range.
struct PlanLines {
    std::vector<double> values;
    std::vector<LineKind> kinds;

    int count() const { return static_cast<int>(values.size()); }
    Interval range() const { return {values.front(), values.back()}; }
    void add(double t, LineKind kind = LineKind::Plain) {
        values.push_back(t);
        kinds.push_back(kind);
    }
    /// The number of the line at t; fractional between two lines.
    double coordinateOf(double t) const {
        const auto next = std::upper_bound(values.begin() + 1, values.end() - 1, t);
        return static_cast<double>(next - 1 - values.begin()) + Interval{*(next - 1), *next}.fractionOf(t);
    }
};

/// A lattice over the part of a face's domain that its trims can keep.
struct Plan {
    std::array<PlanLines, 2> lines;
    /// Set for a flat face, which needs no interior vertex: two axes of its plane, anticlockwise about Su x Sv.
    std::optional<std::array<Vec3, 2>> plane;
    /// The nodes that the lattice needs. If that is absurd, the lines are only the ends.
    double nodeCount = 0;

    Vec2 coordinatesOf(Vec2 uv) const { return {lines[0].coordinateOf(uv.x), lines[1].coordinateOf(uv.y)}; }
    Vec2 clamp(Vec2 uv) const { return {lines[0].range().clamp(uv.x), lines[1].range().clamp(uv.y)}; }
};

/// Parameters in the range that differ by less are taken for one. No span is lost in it, however narrow.
double parameterNoise(const KnotVector& knots, Interval range);

/// Lines such that any triangle no larger than a cell keeps to the budget.
Plan planForTolerance(const Face& face, const Budget& budget);
/// Measures every cell against the surface, and halves the rows and columns of those that exceed the budget.
void verifyPlan(const Surface& surface, const Budget& budget, Plan& plan);
Plan planForGrid(const Face& face, Grid grid);

}  // namespace deboor
