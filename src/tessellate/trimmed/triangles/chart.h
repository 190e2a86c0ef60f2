#pragma once

#include "tessellate/trimmed/boundary.h"

namespace deboor {

/// The plane in which a face is triangulated. For a flat face it is the face's own. Otherwise it is (u, v), scaled so
/// that the mean cell is a unit square, since squares are what Delaunay's rule should aim for.
class Chart {
public:
    Chart(const Plan& plan, const Vec3& origin);

    Vec2 placeOf(Vec2 uv, const Vec3& onSurface) const {
        if (!plan_.plane) return {scaled(0, uv.x), scaled(1, uv.y)};
        return {glm::dot(onSurface - origin_, (*plan_.plane)[0]), glm::dot(onSurface - origin_, (*plan_.plane)[1])};
    }

private:
    double scaled(int axis, double t) const;

    const Plan& plan_;
    Vec3 origin_;
    std::array<std::vector<int>, 2> kinks_;  ///< No triangle crosses one, so each stretch has a scale of its own.
};

/// Where the vertices lie among the lines of the plan. All zero for a flat face.
std::vector<Vec2> planCoordinatesOf(const Plan& plan, const std::vector<BoundaryVertex>& boundary);

/// The unit normal along Su x Sv at a vertex. On a crease, `before` chooses the side.
Vec3 normalAt(const Plan& plan, SurfaceSampler& sampler, Vec2 uv, glm::bvec2 before = {false, false});

/// The point of a torn surface, on the side that `before` chooses.
Vec3 pointBesideTear(const Plan& plan, SurfaceSampler& sampler, Vec2 uv, glm::bvec2 before);

/// -1 if the loops run the wrong way round, and otherwise 1.
int senseOf(const Surface& surface, const std::vector<BoundaryVertex>& boundary);

}  // namespace deboor
