#include "analysis/closest_point.h"

#include "spline/derivatives.h"

namespace deboor {
namespace {

constexpr int kMaxDescentSteps = 24;
constexpr double kSettledGain = 1e-6;  ///< A step that gains less than this share of the distance is the last.

/// The Gauss-Newton step. A little damping gives it an answer at poles, where a derivative vanishes.
Vec2 stepToward(const Vec3& point, const Jet& jet, Vec2 domainSize) {
    const Vec3 du = jet.du * domainSize.x;
    const Vec3 dv = jet.dv * domainSize.y;
    const double damping = 1e-14 * (glm::dot(du, du) + glm::dot(dv, dv));
    const double e = glm::dot(du, du) + damping;
    const double f = glm::dot(du, dv);
    const double g = glm::dot(dv, dv) + damping;
    const double determinant = e * g - f * f;
    if (!(determinant > 0)) return {0, 0};
    const Vec2 pull(glm::dot(point - jet.point, du), glm::dot(point - jet.point, dv));
    return domainSize * Vec2(g * pull.x - f * pull.y, e * pull.y - f * pull.x) / determinant;
}

}  // namespace

SurfacePoint closestPointFrom(const Surface& surface, const Vec3& point, Vec2 start) {
    const Interval inU = surface.u().domain();
    const Interval inV = surface.v().domain();
    SurfacePoint best{start, kInfinity};
    Vec2 step(0);
    for (int count = 0; count < kMaxDescentSteps; ++count) {
        const Vec2 uv(inU.clamp(best.uv.x + step.x), inV.clamp(best.uv.y + step.y));
        const Jet jet = jetAt(surface, uv.x, uv.y, 1);
        const double distance = glm::distance(jet.point, point);
        const bool settled = std::abs(best.distance - distance) <= kSettledGain * distance;
        if (distance < best.distance) {
            best = {uv, distance};
            step = stepToward(point, jet, {inU.length(), inV.length()});
        } else {
            step *= 0.25;
        }
        if (settled) break;
    }
    return best;
}

}  // namespace deboor
