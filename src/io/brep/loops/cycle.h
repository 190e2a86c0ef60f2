#pragma once

#include <optional>

#include "io/brep/loops/stroke.h"

namespace deboor::brep {

/// A bound on the chart: strokes end to end, with no jump at a seam.
struct Cycle {
    std::vector<Stroke> strokes;
    /// How far its end lies from its start. A cycle for which this is not zero winds round the carrier.
    Vec2 turn{0};
    /// The pole that its last stroke runs along, or -1. It could go round that either way.
    int pole = -1;
    /// A place on a seam that was taken out of its bound, and so on the face's side of it.
    std::optional<Vec2> onFace;

    bool winds() const { return turn != Vec2(0); }
    /// Whether it runs along one edge twice, as along the two sides of a seam.
    bool hasSeam() const;
    /// Of its samples.
    Box box() const;
    std::vector<Vec2> polygon() const;

    void shift(Vec2 by);
    void reverse();
};

/// Adds the cycle of one bound, or its several. Puts the strokes in order, moves each into the turn where the last
/// ends, and bridges poles and missing sides. With `directed`, the face is taken to lie on their left. `size` is the
/// face's.
void addCycles(const Chart& chart, std::vector<Stroke> strokes, bool directed, double size, std::vector<Cycle>& cycles);

/// Sends the cycle round its pole the way that keeps the face on its left, even if it then winds.
void passPoleOnTheLeft(const Chart& chart, Cycle& cycle);

/// For a cycle that does not wind. Near the point it follows the strokes themselves, and not just their samples.
bool encloses(const Chart& chart, const Cycle& cycle, Vec2 point);

/// On the chart; positive for an anticlockwise cycle, and 0 for one that only runs out and back.
double areaOf(const Chart& chart, const Cycle& cycle);

}  // namespace deboor::brep
