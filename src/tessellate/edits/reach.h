#pragma once

#include <span>

#include "model/damage.h"
#include "tessellate/grid/lattice.h"
#include "tessellate/trimmed/border.h"

namespace deboor {

/// The part of a face's domain that moved points support, in u and in v. The surface is as it was outside it.
using Reach = std::array<Interval, 2>;

Reach reachOf(const Surface& surface, const NetRegion& moved);

inline bool touch(Interval a, Interval b) {
    return a.min <= b.max && b.min <= a.max;
}

/// Neighbouring cells of one direction, by their first and last line.
struct CellRange {
    int first = 0;
    int last = 0;

    int count() const { return last - first; }
};

/// The cells that overlap the range in more than an end.
CellRange cellsOver(const PlanLines& lines, Interval range);

/// Whether only cells of the core lie in reach, so that no border and no triangle of the band has moved.
bool staysInCore(const Reach& reach, const Plan& plan, std::span<const Border> borders, const Lattice& lattice);

}  // namespace deboor
