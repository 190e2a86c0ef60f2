#include "tessellate/trimmed/triangles/cell_map.h"

#include <cmath>

namespace deboor {

CellMap::CellMap(const Plan& plan, const std::vector<BoundaryVertex>& boundary, const std::vector<Vec2>& coordinates,
                 int sense)
    : plan_(plan), rows_(plan.lines[0].count()), columns_(plan.lines[1].count()) {
    if (plan.plane || rows_ < 3 || columns_ < 3) {
        rows_ = columns_ = 0;
        return;
    }
    flags_.assign(index(rows_, 0), 0);
    for (std::size_t i = 0; i < boundary.size(); ++i)
        markSegment(boundary[i].uv, boundary[boundary[i].next].uv, coordinates[i]);
    markInside(boundary, coordinates, sense);
    for (int row = 1; row + 2 < rows_; ++row) {
        std::uint8_t* lower = &flags_[index(row, 0)];
        const std::uint8_t* upper = lower + columns_;
        for (int column = 1; column + 2 < columns_; ++column) {
            const bool kept = (lower[column] & lower[column + 1] & upper[column] & upper[column + 1] & Kept) != 0;
            if (kept && (lower[column] & Cut) == 0) lower[column] |= Core;
        }
    }
}

/// Works in (u, v), where the segment is straight; cells differ in size, so in the plan's coordinates it is not.
void CellMap::markSegment(Vec2 from, Vec2 to, Vec2 start) {
    const std::vector<double>& u = plan_.lines[0].values;
    const std::vector<double>& v = plan_.lines[1].values;
    const auto cellsOver = [&](int axis, double a, double b) {
        const PlanLines& lines = plan_.lines[axis];
        const auto cellAt = [&](double t) {
            return std::min(static_cast<int>(lines.coordinateOf(lines.range().clamp(t), start[axis])),
                            lines.count() - 2);
        };
        // A corner that touches a line cuts the cells on both sides, or it would lie on an edge of the core.
        const int first = cellAt(std::min(a, b));
        return std::pair(first > 0 && std::min(a, b) == lines.values[first] ? first - 1 : first,
                         cellAt(std::max(a, b)));
    };
    const Vec2 step = to - from;
    const auto [firstRow, lastRow] = cellsOver(0, from.x, to.x);
    for (int row = firstRow; row <= lastRow; ++row) {
        const auto vAt = [&](double t, double otherwise) {
            return step.x == 0 ? otherwise : from.y + std::clamp((t - from.x) / step.x, 0.0, 1.0) * step.y;
        };
        const auto [firstColumn, lastColumn] = cellsOver(1, vAt(u[row], from.y), vAt(u[row + 1], to.y));
        for (int column = firstColumn; column <= lastColumn; ++column) {
            flags_[index(row, column)] |= Cut;
            for (int corner = 0; corner < 4; ++corner) {
                const int i = row + corner / 2;
                const int j = column + corner % 2;
                if (i == 0 || j == 0 || i == rows_ - 1 || j == columns_ - 1 || (flags_[index(i, j)] & Crowded) != 0)
                    continue;
                const Vec2 node(u[i], v[j]);
                const Vec2 size(std::min(u[i] - u[i - 1], u[i + 1] - u[i]), std::min(v[j] - v[j - 1], v[j + 1] - v[j]));
                const Vec2 beyond = glm::max(glm::min(from, to) - node, node - glm::max(from, to));
                if (beyond.x > meshing::kClearance * size.x || beyond.y > meshing::kClearance * size.y) continue;
                if (distanceToSegment(Vec2(0), (from - node) / size, (to - node) / size) < meshing::kClearance)
                    flags_[index(i, j)] |= Crowded;
            }
        }
    }
}

void CellMap::markInside(const std::vector<BoundaryVertex>& boundary, const std::vector<Vec2>& coordinates, int sense) {
    struct RowCrossing {
        int row;
        double v;
        int rise;
    };
    std::vector<RowCrossing> crossings;
    crossings.reserve(2 * static_cast<std::size_t>(rows_));
    for (std::size_t i = 0; i < boundary.size(); ++i) {
        const Vec2 from = boundary[i].uv;
        const Vec2 to = boundary[boundary[i].next].uv;
        const auto [low, high] = std::minmax(coordinates[i].x, coordinates[boundary[i].next].x);
        for (int row = std::max(1, static_cast<int>(low)); row <= std::min(rows_ - 2, static_cast<int>(high)); ++row) {
            const double u = plan_.lines[0].values[row];
            if ((from.x > u) == (to.x > u)) continue;
            crossings.push_back(
                {row, from.y + (u - from.x) / (to.x - from.x) * (to.y - from.y), to.x > u ? sense : -sense});
        }
    }
    std::sort(crossings.begin(), crossings.end(),
              [](const RowCrossing& a, const RowCrossing& b) { return std::tie(a.row, a.v) < std::tie(b.row, b.v); });
    const std::vector<double>& v = plan_.lines[1].values;
    int winding = 0;
    for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
        winding += crossings[i].rise;
        if (winding < 1) continue;
        std::uint8_t* flags = &flags_[index(crossings[i].row, 0)];
        const auto first = std::upper_bound(v.begin() + 1, v.end() - 1, crossings[i].v);
        const auto end = std::lower_bound(first, v.end() - 1, crossings[i + 1].v);
        for (auto column = first - v.begin(); column < end - v.begin(); ++column) {
            flags[column] |= winding == 1 && (flags[column] & Crowded) == 0 ? Kept : Skipped;
        }
    }
}

int CellMap::sampleOf(int axis, int line, bool before) const {
    return before ? firstSample_[axis][line] : firstSample_[axis][line + 1] - 1;
}

std::uint32_t CellMap::vertexOf(const Lattice& lattice, int row, int column, glm::bvec2 before) const {
    const std::pair place(sampleOf(0, row, before.x), sampleOf(1, column, before.y));
    const Run& run = *(std::partition_point(lattice.runs.begin(), lattice.runs.end(),
                                            [&](const Run& r) { return std::pair(r.row, r.first) <= place; }) -
                       1);
    return run.vertex + (place.second - run.first);
}

void CellMap::writeCore(FaceLayout& layout) {
    if (std::none_of(flags_.begin(), flags_.end(), [](std::uint8_t flags) { return (flags & Kept) != 0; })) return;
    Lattice& lattice = layout.lattice;
    for (int axis = 0; axis < 2; ++axis) {
        std::vector<Sample>& samples = axis == 0 ? lattice.u : lattice.v;
        const PlanLines& lines = plan_.lines[axis];
        samples.reserve(lines.count());
        firstSample_[axis].reserve(lines.count() + 1);
        for (int line = 0; line < lines.count(); ++line) {
            const bool crease = lines.kindOf(line) == LineKind::Crease;
            firstSample_[axis].push_back(static_cast<int>(samples.size()));
            if (crease) samples.push_back({lines.values[line], Side::Before, true});
            samples.push_back({lines.values[line], Side::After, crease});
        }
        firstSample_[axis].push_back(static_cast<int>(samples.size()));
    }
    lattice.runs.reserve(rows_ - 2);
    layout.strips.reserve(rows_ - 3);
    const auto forEachStretch = [&](int row, Flag flag, auto visit) {
        const std::uint8_t* flags = &flags_[index(row, 0)];
        for (int column = 1; column < columns_; ++column) {
            const int first = column;
            while ((flags[column] & flag) != 0 &&
                   (column == first || flag != Core || plan_.lines[1].kindOf(column) != LineKind::Crease))
                ++column;
            if (column > first) visit(first, column--);
        }
    };
    for (int row = 1; row + 1 < rows_; ++row) {
        for (int sample = firstSample_[0][row]; sample < firstSample_[0][row + 1]; ++sample) {
            forEachStretch(row, Kept, [&](int first, int end) {
                lattice.runs.push_back({sample, firstSample_[1][first], firstSample_[1][end] - firstSample_[1][first],
                                        lattice.vertexCount()});
            });
        }
    }
    for (int row = 1; row + 2 < rows_; ++row) {
        forEachStretch(row, Core, [&](int first, int end) {
            layout.strips.push_back({vertexOf(lattice, row, first, {false, false}),
                                     vertexOf(lattice, row + 1, first, {true, false}),
                                     static_cast<std::uint32_t>(end - first)});
        });
    }
}

}  // namespace deboor
