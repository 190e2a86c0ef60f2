#include "spline/differential.h"

#include <cmath>
#include <optional>

#include "spline/derivatives.h"

namespace deboor {
namespace {

/// Su x Sv counts as vanishing below this share of its size elsewhere in the span.
constexpr double kVanishing = 1e-6;

/// A parameter, and a step from it that stays inside its span: half the span, toward the farther end.
struct Approach {
    double t;
    double step;
    bool onKnot;

    Approach(const KnotVector& knots, double parameter, Side side) : t(knots.checkParameter(parameter)) {
        const int span = knots.findSpan(t, side);
        const Interval range{knots[span], knots[span + 1]};
        step = (range.fractionOf(t) < 0.5 ? 0.5 : -0.5) * range.length();
        onKnot = t == range.min || t == range.max;
    }
    Side side() const { return step > 0 ? Side::After : Side::Before; }
};

bool isRegular(const Jet& jet, const Approach& u, const Approach& v) {
    const Vec3 du = u.step * jet.du;
    const Vec3 dv = v.step * jet.dv;
    const double bend = glm::length(u.step * u.step * jet.duu) + glm::length(v.step * v.step * jet.dvv);
    const double reach = glm::length(du) + glm::length(dv) + bend;
    return glm::length(glm::cross(du, dv)) > kVanishing * reach * reach;
}

/// The normal at an ordinary pole, where the series below starts with its linear term, which the jet already holds.
std::optional<Vec3> normalAtSimplePole(const Jet& jet, const Approach& u, const Approach& v) {
    const Vec3 constant = glm::cross(jet.du, jet.dv);
    const Vec3 changeOfSu = u.step * jet.duu + v.step * jet.duv;
    const Vec3 changeOfSv = u.step * jet.duv + v.step * jet.dvv;
    const Vec3 linear = glm::cross(jet.du, changeOfSv) + glm::cross(changeOfSu, jet.dv);
    const double reach = std::abs(u.step) * (glm::length(jet.du) + glm::length(changeOfSu)) +
                         std::abs(v.step) * (glm::length(jet.dv) + glm::length(changeOfSv));
    const double size = glm::length(linear);
    if (size * std::abs(u.step * v.step) <= 1e-4 * reach * reach || glm::length(constant) > 1e-11 * size)
        return std::nullopt;
    return linear / size;
}

struct LeadingTerm {
    int order = 0;
    Vec3 direction{0, 0, 1};  ///< Any will do where the surface has collapsed to a curve or a point.
};

/// The first term that does not vanish in the Taylor series of Su x Sv, along a diagonal into the span.
LeadingTerm leadingTerm(const Surface& surface, const Approach& u, const Approach& v, double threshold) {
    const int terms = std::min(2 * std::max(surface.u().degree(), surface.v().degree()), 8);
    const Partials partials = derivatives(surface, u.t, v.t, terms, u.side(), v.side());
    std::vector<Vec3> su(terms, Vec3(0));
    std::vector<Vec3> sv(terms, Vec3(0));
    double powerU = 1;
    for (int i = 0; i < terms; ++i, powerU *= u.step / i) {
        double power = powerU;
        for (int j = 0; i + j < terms; ++j, power *= v.step / j) {
            su[i + j] += power * std::abs(u.step) * partials(i + 1, j);
            sv[i + j] += power * std::abs(v.step) * partials(i, j + 1);
        }
    }
    std::vector<Vec3> series(terms, Vec3(0));
    double largest = 0;
    for (int k = 0; k < terms; ++k) {
        for (int i = 0; i <= k; ++i) series[k] += glm::cross(su[i], sv[k - i]);
        // Uneven weights make later terms grow like powers, so the first few set the scale unless they all vanish.
        if (k < 3 || largest < 1e-12 * glm::length(series[k])) largest = std::max(largest, glm::length(series[k]));
    }
    for (int k = 0; k < terms; ++k) {
        if (glm::length(series[k]) > threshold * largest) return {k, glm::normalize(series[k])};
    }
    return {.order = terms};
}

Vec3 anyPerpendicular(const Vec3& unit) {
    return glm::normalize(glm::cross(unit, std::abs(unit.x) < 0.6 ? Vec3(1, 0, 0) : Vec3(0, 1, 0)));
}

/// Diagonalises the shape operator in an orthonormal frame, which stays accurate at umbilics.
std::optional<Curvature> curvatureOf(const Jet& jet) {
    const Vec3 cross = glm::cross(jet.du, jet.dv);
    if (!(glm::length(cross) > 0)) return std::nullopt;
    const Vec3 n = glm::normalize(cross);
    const double lengthU = glm::length(jet.du);
    const Vec3 x = jet.du / lengthU;
    const Vec3 y = glm::cross(n, x);
    const double height = glm::dot(jet.dv, y);
    const double shear = glm::dot(jet.dv, x) / lengthU;
    const double l = glm::dot(jet.duu, n);
    const double m = glm::dot(jet.duv, n);
    const double xx = l / (lengthU * lengthU);
    const double xy = (m - shear * l) / (lengthU * height);
    const double yy = (glm::dot(jet.dvv, n) - 2 * shear * m + shear * shear * l) / (height * height);
    const double mean = (xx + yy) / 2;
    const double spread = std::hypot((xx - yy) / 2, xy);
    const double angle = std::atan2(2 * xy, xx - yy) / 2;
    const Vec3 direction = std::cos(angle) * x + std::sin(angle) * y;
    const Curvature result{xx * yy - xy * xy, mean, mean + spread, mean - spread, direction, glm::cross(n, direction)};
    return std::isfinite(result.gaussian) ? std::optional(result) : std::nullopt;
}

/// Extrapolates a polynomial through evenly spaced samples inside the span.
Curvature curvatureFromInside(const Surface& surface, const Approach& u, const Approach& v, const Vec3& n) {
    constexpr double kSpacing = 4e-3;
    constexpr double kWeights[] = {6, -15, 20, -15, 6, -1};
    Curvature limit{.maxDirection = anyPerpendicular(n)};
    double spread = 0;
    for (int i = 0; i < 6; ++i) {
        const double along = (i + 1) * kSpacing;
        const auto inside = curvatureOf(jetAt(surface, u.t + along * u.step, v.t + along * v.step));
        if (!inside) continue;
        limit.gaussian += kWeights[i] * inside->gaussian;
        limit.mean += kWeights[i] * inside->mean;
        spread += kWeights[i] * (inside->max - inside->min) / 2;
        const Vec3 tangent = inside->maxDirection - glm::dot(inside->maxDirection, n) * n;
        if (i == 0 && glm::length(tangent) > 0.5) limit.maxDirection = glm::normalize(tangent);
    }
    limit.max = limit.mean + std::abs(spread);
    limit.min = limit.mean - std::abs(spread);
    limit.minDirection = glm::cross(n, limit.maxDirection);
    return limit;
}

}  // namespace

Vec3 normal(const Surface& surface, double u, double v, Side sideU, Side sideV) {
    const Jet jet = jetAt(surface, u, v, 2, sideU, sideV);
    const Approach alongU(surface.u(), u, sideU);
    const Approach alongV(surface.v(), v, sideV);
    if (isRegular(jet, alongU, alongV)) return glm::normalize(glm::cross(jet.du, jet.dv));
    if (const auto limit = normalAtSimplePole(jet, alongU, alongV)) return *limit;
    // Poles lie on knots, where a file's rounding can leave their points slightly apart. Elsewhere, trust the digits.
    const bool collapsedInU = glm::length(alongU.step * jet.du) < glm::length(alongV.step * jet.dv);
    return leadingTerm(surface, alongU, alongV, (collapsedInU ? alongV : alongU).onKnot ? kVanishing : 1e-11).direction;
}

Curvature curvature(const Surface& surface, double u, double v, Side sideU, Side sideV) {
    const Jet jet = jetAt(surface, u, v, 2, sideU, sideV);
    const Approach alongU(surface.u(), u, sideU);
    const Approach alongV(surface.v(), v, sideV);
    if (isRegular(jet, alongU, alongV) || leadingTerm(surface, alongU, alongV, kVanishing).order == 0) {
        if (const auto direct = curvatureOf(jet)) return *direct;
    }
    return curvatureFromInside(surface, alongU, alongV, normal(surface, u, v, sideU, sideV));
}

Vec3 curvatureVector(const Curve& curve, double t, Side side) {
    const std::vector<Vec3> d = derivatives(curve, t, 2, side);
    const double speedSquared = glm::dot(d[1], d[1]);
    if (!(speedSquared > 1e-24 * glm::dot(d[2], d[2]) * std::pow(curve.domain().length(), 2))) return Vec3(0);
    return (d[2] - glm::dot(d[2], d[1]) / speedSquared * d[1]) / speedSquared;
}

}  // namespace deboor
