#include "spline/projection.h"

#include <cmath>

#include "spline/de_boor.h"
#include "spline/derivatives.h"

namespace deboor {
namespace {

constexpr int kMostSteps = 40;
constexpr int kMostHalvings = 8;

double squaredLength(const Vec3& vector) {
    return glm::dot(vector, vector);
}

/// Newton's step for the squared distance, or Gauss and Newton's where that is no descent. A parameter that presses
/// against an end of the domain is held.
Vec2 stepToward(const Jet& jet, const Vec3& miss, Vec2 at, Vec2 low, Vec2 high) {
    const Vec2 gradient(glm::dot(miss, jet.du), glm::dot(miss, jet.dv));
    const Vec3 metric(squaredLength(jet.du), glm::dot(jet.du, jet.dv), squaredLength(jet.dv));
    Vec3 h = metric + Vec3(glm::dot(miss, jet.duu), glm::dot(miss, jet.duv), glm::dot(miss, jet.dvv));
    if (!(h.x > 0.1 * metric.x && h.z >= 0.1 * metric.z && h.x * h.z >= h.y * h.y)) h = metric;
    const auto held = [&](int i) { return gradient[i] > 0 ? at[i] <= low[i] : at[i] >= high[i]; };
    const double determinant = h.x * h.z - h.y * h.y;
    const Vec2 alone(h.x > 0 ? -gradient.x / h.x : 0, h.z > 0 ? -gradient.y / h.z : 0);
    if (held(0) || held(1) || !(determinant > 1e-14 * h.x * h.z)) return {held(0) ? 0 : alone.x, held(1) ? 0 : alone.y};
    const Vec2 step = Vec2(h.y * gradient.y - h.z * gradient.x, h.y * gradient.x - h.x * gradient.y) / determinant;
    if ((step.x < 0 && at.x <= low.x) || (step.x > 0 && at.x >= high.x)) return {0, alone.y};
    if ((step.y < 0 && at.y <= low.y) || (step.y > 0 && at.y >= high.y)) return {alone.x, 0};
    return step;
}

template <typename JetAt>
Vec2 descend(JetAt jetOf, const Vec3& point, Vec2 start, Vec2 low, Vec2 high) {
    Vec2 at = glm::clamp(start, low, high);
    Jet jet = jetOf(at);
    for (int i = 0; i < kMostSteps; ++i) {
        const Vec3 miss = jet.point - point;
        Vec2 step = glm::clamp(stepToward(jet, miss, at, low, high), low - high, high - low);
        // Newton's method squares the error, so a step this small is the last that matters.
        if (std::abs(step.x) <= 1e-8 * (high.x - low.x) && std::abs(step.y) <= 1e-8 * (high.y - low.y)) {
            return glm::clamp(at + step, low, high);
        }
        for (int halvings = 0;; ++halvings, step *= 0.35) {
            if (halvings == kMostHalvings) return at;
            const Vec2 next = glm::clamp(at + step, low, high);
            jet = jetOf(next);
            if (squaredLength(jet.point - point) < squaredLength(miss)) {
                at = next;
                break;
            }
        }
    }
    return at;
}

template <typename Spline, typename Parameter, typename PointAt>
void widenDeviation(const Spline& a, const Spline& b, Parameter at, PointAt pointAt, double& largest) {
    const Vec3 onA = pointAt(a, at);
    const Vec3 onB = pointAt(b, at);
    if (glm::distance(onA, onB) <= largest) return;
    largest = std::max({largest, glm::distance(onA, pointAt(b, project(b, onA, at))),
                        glm::distance(onB, pointAt(a, project(a, onB, at)))});
}

const KnotVector& finerOf(const KnotVector& a, const KnotVector& b) {
    return a.size() >= b.size() ? a : b;
}

}  // namespace

double project(const Curve& curve, const Vec3& point, double start) {
    const auto jetOf = [&](Vec2 at) {
        const std::vector<Vec3> d = derivatives(curve, at.x, 2);
        const Vec3 zero(0);
        return Jet{d[0], d[1], zero, d[2], zero, zero};
    };
    return descend(jetOf, point, {start, 0}, {curve.domain().min, 0}, {curve.domain().max, 0}).x;
}

Vec2 project(const Surface& surface, const Vec3& point, Vec2 start) {
    const Interval u = surface.u().domain();
    const Interval v = surface.v().domain();
    return descend([&](Vec2 at) { return jetAt(surface, at.x, at.y); }, point, start, {u.min, v.min}, {u.max, v.max});
}

double deviation(const Curve& a, const Curve& b) {
    double largest = 0;
    for (const double t : spanSamples(finerOf(a.knots(), b.knots()), 64, 100'000)) {
        widenDeviation(
            a, b, t, [](const Curve& curve, double at) { return evaluate(curve, at); }, largest);
    }
    return largest;
}

double deviation(const Surface& a, const Surface& b) {
    double largest = 0;
    const std::vector<double> inV = spanSamples(finerOf(a.v(), b.v()), 16, 300);
    for (const double u : spanSamples(finerOf(a.u(), b.u()), 16, 300)) {
        for (const double v : inV) {
            widenDeviation(
                a, b, Vec2(u, v), [](const Surface& surface, Vec2 at) { return evaluate(surface, at.x, at.y); },
                largest);
        }
    }
    return largest;
}

std::vector<double> spanSamples(const KnotVector& knots, int perSpan, int most) {
    const std::vector<double> breaks = knots.breakpoints();
    const std::size_t spans = breaks.size() - 1;
    const std::size_t steps = std::clamp<std::size_t>(most / spans, 1, perSpan);
    const std::size_t count = std::min<std::size_t>(spans * steps, most);
    std::vector<double> samples;
    samples.reserve(count + 1);
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t k = i * spans * steps / count;
        samples.push_back(Interval{breaks[k / steps], breaks[k / steps + 1]}.at(static_cast<double>(k % steps) /
                                                                                static_cast<double>(steps)));
    }
    samples.push_back(breaks.back());
    return samples;
}

}  // namespace deboor
