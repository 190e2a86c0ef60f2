#include "analysis/surface_probe.h"

#include "analysis/face_region.h"
#include "spline/de_boor.h"
#include "spline/derivatives.h"

namespace deboor {

SurfaceProbe probeAt(const Face& face, Vec2 uv) {
    const Surface& surface = face.surface;
    SurfaceProbe probe{uv, evaluate(surface, uv.x, uv.y), normal(surface, uv.x, uv.y), curvature(surface, uv.x, uv.y)};
    if (!face.reversed) return probe;
    const Curvature front = probe.curvature;
    probe.normal = -probe.normal;
    probe.curvature = {front.gaussian, -front.mean, -front.min, -front.max, front.minDirection, front.maxDirection};
    return probe;
}

Vec2 refineHit(const Surface& surface, const Ray& ray, Vec2 start) {
    constexpr int kMostNewtonSteps = 12;
    Vec2 best = intoDomain(surface, start);
    double leastMiss = kInfinity;
    Vec2 uv = best;
    for (int i = 0; i < kMostNewtonSteps; ++i) {
        const Jet jet = jetAt(surface, uv.x, uv.y, 1);
        const Vec3 miss = glm::cross(ray.origin - jet.point, ray.direction);
        if (!(glm::length(miss) < leastMiss)) break;
        leastMiss = glm::length(miss);
        best = uv;
        // Cramer's rule for point + a Su + b Sv = origin + c direction.
        const double determinant = glm::dot(glm::cross(jet.du, jet.dv), ray.direction);
        if (determinant == 0) break;
        uv = intoDomain(surface, uv + Vec2(-glm::dot(miss, jet.dv), glm::dot(miss, jet.du)) / determinant);
    }
    return best;
}

double curvatureAlong(const Curvature& curvature, const Vec3& direction) {
    const double cosine = glm::dot(direction, curvature.maxDirection);
    return glm::mix(curvature.min, curvature.max, cosine * cosine);
}

}  // namespace deboor
