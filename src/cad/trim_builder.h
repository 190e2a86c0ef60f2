#pragma once

#include "cad/edge_path.h"
#include "model/object.h"

namespace deboor {

/// Makes the trims of one face, in the (u, v) of its NURBS. `tolerance` is a distance in space.
class TrimBuilder {
public:
    TrimBuilder(const NurbsSurface& nurbs, double tolerance);

    /// Nothing for a path that stays at one (u, v).
    std::optional<Curve> curveAlong(const EdgePath& path, bool backward);
    /// Makes each trim end exactly where the next starts.
    Loop closed(Loop loop) const;

private:
    Vec2 mapped(Vec2 original) const;
    Vec2 inDomain(Vec2 uv) const { return glm::clamp(uv, low_, high_); }
    double apartInSpace(Vec2 a, Vec2 b) const;
    std::optional<Curve> straightThrough(const std::vector<Vec2>& points);
    std::vector<double> breaksOf(const EdgePath& path) const;
    Curve curved(const EdgePath& path) const;

    const NurbsSurface& nurbs_;
    double tolerance_;
    Vec2 low_, high_;
    /// The values of u and of v that iso-lines have so far, for later ones to match to the last bit.
    std::array<std::vector<double>, 2> levels_;
};

}  // namespace deboor
