#pragma once

#include "model/object.h"
#include "tessellate/trimmed/plan.h"
#include "tessellate/trimmed/sampler.h"

namespace deboor {

struct BorderPoint {
    double t = 0;  ///< The trim curve's parameter.
    Vec2 uv{0};
    Vec3 point{0};
    bool forced = false;  ///< A corner of the trim, or on a kink of the surface: the mesh needs this very vertex.
};

/// One trim of a face, sampled as that face alone would like it.
struct Border {
    Trim trim;
    std::vector<BorderPoint> samples;
    double length = 0;
    Box box;           ///< Round the samples.
    int previous = 0;  ///< Its neighbours in its loop, among the face's borders.
    int next = 0;

    const BorderPoint& end(bool last) const { return last ? samples.back() : samples.front(); }
    /// The first sample past t.
    std::vector<BorderPoint>::const_iterator after(double t) const {
        return std::partition_point(samples.begin(), samples.end(), [&](const BorderPoint& p) { return p.t <= t; });
    }
};

/// Evaluates a trim on its face.
class BorderSampler {
public:
    BorderSampler(const Surface& surface, const Plan& plan, const Curve& curve)
        : surface_(surface), trim_(curve), plan_(&plan) {}

    Vec2 uvAt(double t) { return plan_->clamp(trim_.point(t)); }
    BorderPoint at(double t) { return at(t, uvAt(t)); }
    BorderPoint at(double t, Vec2 uv) { return {t, uv, surface_.point(uv)}; }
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
