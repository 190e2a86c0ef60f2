#include "tessellate/edits/reach.h"

namespace deboor {

Reach reachOf(const Surface& surface, const NetRegion& moved) {
    return {surface.u().support(moved.firstRow, moved.lastRow),
            surface.v().support(moved.firstColumn, moved.lastColumn)};
}

CellRange cellsOver(const PlanLines& lines, Interval range) {
    const std::vector<double>& values = lines.values;
    const auto first = std::upper_bound(values.begin() + 1, values.end(), range.min) - 1;
    const auto last = std::lower_bound(first, values.end() - 1, range.max);
    return {static_cast<int>(first - values.begin()), static_cast<int>(last - values.begin())};
}

bool staysInCore(const Reach& reach, const Plan& plan, std::span<const Border> borders, const Lattice& lattice) {
    // A trim strays from its chords, so they must keep one more cell away.
    Reach nodes;
    Reach clear;
    for (int axis = 0; axis < 2; ++axis) {
        const std::vector<double>& values = plan.lines[axis].values;
        const CellRange cells = cellsOver(plan.lines[axis], reach[axis]);
        if (cells.first == 0 || cells.last + 1 == std::ssize(values)) return false;
        nodes[axis] = {values[cells.first], values[cells.last]};
        clear[axis] = {values[cells.first - 1], values[cells.last + 1]};
    }
    for (const Border& border : borders) {
        for (std::size_t i = 1; i < border.samples.size(); ++i) {
            const Vec2 low = glm::min(border.samples[i - 1].uv, border.samples[i].uv);
            const Vec2 high = glm::max(border.samples[i - 1].uv, border.samples[i].uv);
            if (low.x < clear[0].max && high.x > clear[0].min && low.y < clear[1].max && high.y > clear[1].min)
                return false;
        }
    }
    const LatticeWindow window = lattice.windowOver(nodes[0], nodes[1]);
    int wholeRows = 0;
    lattice.forEachRun(
        window, [&](const Run& run) { wholeRows += run.count == window.endColumn - window.firstColumn ? 1 : 0; });
    return !window.empty() && wholeRows == window.endRow - window.firstRow;
}

}  // namespace deboor
