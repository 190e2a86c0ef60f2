#include "tessellate/trimmed/triangles/triangle_error.h"

#include <cmath>

#include "spline/projection.h"

namespace deboor {
namespace {

/// The largest size over [0, 1] of the parabola from + (to - from) s + bulge s (1 - s).
double peakAlong(double from, double to, double bulge) {
    const double ends = std::max(std::abs(from), std::abs(to));
    if (!(std::abs(to - from) < std::abs(bulge))) return ends;
    const double s = 0.5 + (to - from) / (2 * bulge);
    return std::max(ends, std::abs(from + (to - from) * s + bulge * s * (1 - s)));
}

/// The size of the triangle's quadratic where it is level, or 0 if that place is not inside the triangle.
double peakInside(const Vec3& atCorner, const Vec3& bulge) {
    // With the shares x and y of corners 1 and 2, the quadratic is c + p x + q y - a x^2 + m x y - b y^2.
    const double a = bulge[0];
    const double b = bulge[2];
    const double m = bulge[1] - a - b;
    const double p = atCorner[1] - atCorner[0] + a;
    const double q = atCorner[2] - atCorner[0] + b;
    const double determinant = 4 * a * b - m * m;
    if (!(determinant > 0)) return 0;
    const double x = (2 * b * p + m * q) / determinant;
    const double y = (2 * a * q + m * p) / determinant;
    return x > 0 && y > 0 && x + y < 1 ? std::abs(atCorner[0] + (p * x + q * y) / 2) : 0;
}

}  // namespace

double heightOver(SurfaceSampler& sampler, Vec2 uv, const Vec3& point, const Budget& budget) {
    constexpr int kMostSteps = 3;
    const Surface& surface = sampler.surface();
    std::optional<double> atTheSide;
    double nearest = kInfinity;
    for (int step = 0;; ++step) {
        const Tangents at = sampler.tangents(uv);
        const Vec3 miss = point - at.point;
        const Vec3 cross = glm::cross(at.du, at.dv);
        const double area = glm::dot(cross, cross);
        const double distance = glm::length(miss);
        nearest = std::min(nearest, distance);
        if (atTheSide && nearest <= budget.tolerance) return *atTheSide;
        if (!(area > meshing::kLeastAreaForFoot * meshing::kLeastAreaForFoot * glm::dot(at.du, at.du) *
                         glm::dot(at.dv, at.dv)))
            return nearest;
        const double height = glm::dot(miss, cross) / std::sqrt(area);
        // Once the point has slid little, the plain distance is nearly the height, and never less than the truth.
        if (step == kMostSteps || distance < std::max(meshing::kNearlyPlumb * std::abs(height), budget.settled()))
            return std::copysign(nearest, height);
        const Vec2 slide =
            Vec2(glm::dot(glm::cross(miss, at.dv), cross), glm::dot(glm::cross(at.du, miss), cross)) / area;
        Vec2 moved(surface.u().domain().clamp(uv.x + slide.x), surface.v().domain().clamp(uv.y + slide.y));
        if (moved != uv + slide) {
            // A little way past the side of the domain is the boundary's chord error, which was checked with it.
            if (nearest <= budget.tolerance) return height;
            atTheSide = atTheSide.value_or(height);
            const int held = moved.x != uv.x + slide.x ? 0 : 1;
            const Vec3& along = held == 0 ? at.dv : at.du;
            const Vec3 rest = miss - (moved[held] - uv[held]) * (held == 0 ? at.du : at.dv);
            moved[1 - held] = surface.knots(kDirections[1 - held])
                                  .domain()
                                  .clamp(uv[1 - held] + glm::dot(rest, along) / glm::dot(along, along));
        }
        uv = moved;
    }
}

double projectedError(SurfaceSampler& sampler, Vec2 from, Vec2 to, const Vec3& point, const Budget& budget) {
    double nearest = kInfinity;
    for (const Vec2 start : {0.5 * (from + to), from, to}) {
        nearest = std::min(nearest, glm::distance(sampler.point(project(sampler.surface(), point, start)), point));
        if (nearest <= budget.limit()) break;
    }
    return nearest;
}

TriangleError measureTriangle(SurfaceSampler& sampler, const std::array<TriangleCorner, 3>& corners, bool displaced,
                              const Budget& budget) {
    Vec3 atCorner(0);
    Vec3 bulge(0);
    for (int i = 0; displaced && i < 3; ++i)
        atCorner[i] = heightOver(sampler, corners[i].uv, corners[i].position, budget);
    for (int i = 0; i < 3; ++i) {
        const int k = (i + 1) % 3;
        const double middle = heightOver(sampler, 0.5 * (corners[i].uv + corners[k].uv),
                                         0.5 * (corners[i].position + corners[k].position), budget);
        const double most = std::max({corners[i].knownError, std::abs(atCorner[i]), std::abs(atCorner[k])});
        bulge[i] = 4 * std::clamp(middle, -most, most) - 2 * (atCorner[i] + atCorner[k]);
    }
    TriangleError error{peakInside(atCorner, bulge)};
    for (int i = 0; i < 3; ++i) {
        error.onEdge[i] = peakAlong(atCorner[i], atCorner[(i + 1) % 3], bulge[i]);
        error.worst = std::max(error.worst, error.onEdge[i]);
    }
    return error;
}

std::optional<double> errorFromPlan(const Plan& plan, Vec2 low, Vec2 high, double displacement, const Budget& budget) {
    if (plan.torn) return std::nullopt;
    if (displacement <= budget.displacement() && isInOneCell(low, high)) return plan.error;
    const double cells = meshing::kUnevenArc * (high - low)[plan.roundAxis];
    const bool onCone = plan.form == Form::Cone && cells <= meshing::kOversized;
    if (!onCone && !isInOneCell(low, high)) return std::nullopt;
    const double bound = displacement + plan.error * (onCone ? cells * cells : 1);
    return bound <= budget.accepted() ? std::optional(bound) : std::nullopt;
}

}  // namespace deboor
