#pragma once

#include <map>
#include <set>

namespace deboor {

/// A block of a control net, both ends included. A curve has only column 0.
struct NetRegion {
    int firstRow = 0;
    int lastRow = 0;
    int firstColumn = 0;
    int lastColumn = 0;
};

/// What edits have changed since meshes and buffers last caught up.
struct Damage {
    bool everything = false;         ///< Objects came or went, so indices mean something else; the rest is moot.
    std::set<int> reshaped;          ///< Objects whose knots, net size, trims or orientation changed.
    std::map<int, NetRegion> moved;  ///< Objects in which positions or weights changed. May also be in `reshaped`.
    std::set<int> restyled;          ///< Objects whose attributes changed.

    bool empty() const { return !everything && reshaped.empty() && moved.empty() && restyled.empty(); }
    void addMoved(int object, const NetRegion& region);
    void add(const Damage& damage);
};

}  // namespace deboor
