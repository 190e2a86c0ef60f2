#pragma once

#include "model/object.h"
#include "tessellate/trimmed/plan.h"
#include "tessellate/trimmed/sampler.h"

namespace deboor {

/// A sample of a border.
struct BorderPoint {
    double t = 0;  ///< The trim curve's parameter.
    Vec2 uv{0};
    Vec3 point{0};
    bool forced = false;  ///< A corner of the trim, or on a kink of the surface: the mesh needs this very vertex.
};

/// The trim that a border follows.
struct TrimOfBorder {
    int edge = -1;  ///< These two are the Trim's own.
    double gap = 0;
    int loop = -1;  ///< -1 where the face has no trim, and the border runs straight in (u, v) between its ends.
    int index = 0;  ///< In that loop.
};

/// One trim of a face, sampled as that face alone would like it. The straight line between two samples is a chord.
struct Border {
    TrimOfBorder trim;
    std::vector<BorderPoint> samples;
    double length = 0;
    Box box;           ///< Round the samples.
    int previous = 0;  ///< Its neighbours in its loop, among the face's borders.
    int next = 0;
    double error = 0;  ///< The largest sag of a chord.
    /// How far the file may have it from the other side of its edge. At its ends, the gaps of its neighbours count too.
    double slack = 0;
    bool straight = false;  ///< It is known to be one straight line in space.

    const BorderPoint& end(bool last) const { return last ? samples.back() : samples.front(); }
    Interval domain() const { return {samples.front().t, samples.back().t}; }
    /// The first sample past t.
    std::vector<BorderPoint>::const_iterator after(double t) const {
        return std::partition_point(samples.begin(), samples.end(), [&](const BorderPoint& p) { return p.t <= t; });
    }
};

/// Evaluates a trim on its face.
class BorderSampler {
public:
    BorderSampler(const Surface& surface, const Plan& plan, const TrimSampler& trim)
        : surface_(surface), trim_(trim), plan_(&plan) {}
    BorderSampler(const Face& face, const Plan& plan, const Border& border)
        : BorderSampler(face.surface, plan,
                        border.trim.loop < 0 ? TrimSampler(border.end(false).uv, border.end(true).uv)
                                             : TrimSampler(face.loops[border.trim.loop][border.trim.index].curve)) {}

    const TrimSampler& trim() const { return trim_; }
    /// Goes on to another trim of the same face.
    void follow(const TrimSampler& trim) { trim_ = trim; }

    Vec2 uvAt(double t) { return plan_->clamp(trim_.point(t)); }
    BorderPoint at(double t) { return at(t, uvAt(t)); }
    BorderPoint at(double t, Vec2 uv) { return {t, uv, surface_.point(uv)}; }
    /// The middle of the range; or, if a far weight puts that near an end in space, a parameter that is not.
    double middleOf(Interval range);
    /// The point nearest to `target` between two points of the border, found to within `precision`.
    BorderPoint nearest(const Vec3& target, const BorderPoint& from, const BorderPoint& to, double precision);

private:
    SurfaceSampler surface_;
    TrimSampler trim_;
    const Plan* plan_;
};

/// All trims of the face, loop after loop; for an untrimmed face, the sides of its domain. Each chord keeps to the
/// budget and spans about one cell of the plan at most.
std::vector<Border> sampleBorders(const Face& face, const Plan& plan, const Budget& budget);

}  // namespace deboor
