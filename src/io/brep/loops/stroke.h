#pragma once

#include <vector>

#include "io/brep/charts/chart.h"

namespace deboor::brep {

inline constexpr int kNoEdge = -1;
/// Seams that the converter adds are numbered down from here, within each face.
inline constexpr int kFirstOwnSeam = -2;

struct Sample {
    double t = 0;  ///< The path's parameter.
    Vec2 uv{0};
};

/// One end of a stroke.
struct Tip {
    Vec3 point{0};  ///< Where the file has it.
    int pole = -1;  ///< Into the chart's poles, if it lies at one.
};

/// A piece of a bound on a chart. Its samples tell the turn that it lies in; between them, its path gives it exactly.
struct Stroke {
    const Path* path = nullptr;  ///< Null for one that is straight on the chart. It then has two samples.
    bool flat = false;           ///< The path is in the chart's parameters, not in space.
    std::vector<Sample> samples;
    Tip start;
    Tip end;
    int edge = kNoEdge;
    int sense = 0;          ///< 1 or -1 as it runs along the edge's own curve or against it; 0 if that is unknown.
    double miss = 0;        ///< How far it lies from the edge in space.
    bool isBridge = false;  ///< It only closes a gap between the file's edges.

    Vec2 from() const { return samples.front().uv; }
    Vec2 to() const { return samples.back().uv; }
    /// Of the path's parameter.
    Interval range() const {
        return {std::min(samples.front().t, samples.back().t), std::max(samples.front().t, samples.back().t)};
    }
    /// Whether it is straight, and this parameter stays put along it.
    bool holdsLevel(int axis) const { return path == nullptr && from()[axis] == to()[axis]; }

    void shift(Vec2 by);
    void reverse();
};

Stroke straightStroke(const Chart& chart, Vec2 from, Vec2 to, int edge = kNoEdge);

/// The place at a parameter between the stroke's ends.
Foot footOf(const Chart& chart, const Stroke& stroke, double t);
/// The same, with no derivatives.
Vec2 placeOf(const Chart& chart, const Stroke& stroke, double t);

/// Where the stroke reaches a level of one parameter that lies between those of two samples.
Sample crossingOf(const Chart& chart, const Stroke& stroke, Sample before, Sample after, int axis, double level);

/// Adds samples where a curved stroke goes farthest along u and v, so that the box of its samples is its own.
void addExtremes(const Chart& chart, Stroke& stroke);

}  // namespace deboor::brep
