#include "cad/stitching.h"

#include <numeric>

#include "cad/nurbs.h"
#include "cad/path_fit.h"
#include "spline/de_boor.h"
#include "spline/isocurve.h"
#include "spline/projection.h"
#include "spline/refine.h"

namespace deboor {
namespace {

class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    /// The lowest member.
    std::size_t setOf(std::size_t member) {
        while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
        return member;
    }
    void unite(std::size_t a, std::size_t b) {
        a = setOf(a);
        b = setOf(b);
        parents_[std::max(a, b)] = std::min(a, b);
    }

private:
    std::vector<std::size_t> parents_;
};

Curve curveInSpace(const Surface& surface, const Curve& trim, double tolerance) {
    const auto held = [&](Vec2 uv) { return Vec2(surface.u().domain().clamp(uv.x), surface.v().domain().clamp(uv.y)); };
    const Vec2 from = held(trim.point(0).position);
    const Vec2 to = held(trim.points().back().position);
    for (const Direction fixed : kDirections) {
        const int along = axis(other(fixed));
        if (trim.size() != 2 || trim.isRational() || from[axis(fixed)] != to[axis(fixed)] || from[along] == to[along])
            continue;
        const Curve whole = isocurve(surface, fixed, from[axis(fixed)]);
        const Interval range{std::min(from[along], to[along]), std::max(from[along], to[along])};
        const Curve part = segment(whole, snappedToKnots(whole.knots(), range));
        return withDomain(from[along] < to[along] ? part : reverse(part), trim.domain());
    }
    const auto pointAt = [&](Vec2 uv) { return evaluate(surface, held(uv).x, held(uv).y); };
    const bool affine = surface.points().size() == 4 && !surface.isRational() &&
                        glm::distance(surface.point(0, 0).position + surface.point(1, 1).position,
                                      surface.point(0, 1).position + surface.point(1, 0).position) <= tolerance;
    if (affine) {
        const Vec3 corner = surface.point(0, 0).position;
        std::vector<ControlPoint> points = trim.points();
        for (auto& [uv, weight] : points) {
            uv = corner + surface.u().domain().fractionOf(uv.x) * (surface.point(1, 0).position - corner) +
                 surface.v().domain().fractionOf(uv.y) * (surface.point(0, 1).position - corner);
        }
        return {trim.knots(), std::move(points)};
    }
    const std::vector<double> breaks = spanSamples(trim.knots(), 4, 1 << 20);
    return fitPath({[&](double t) { return pointAt(evaluate(trim, t)); }, breaks,
                    [](const Vec3& a, const Vec3& b) { return glm::distance(a, b); }},
                   tolerance);
}

/// Whether `b` follows `a`, either the same way or `backward`.
bool runsAlong(const Curve& a, const Curve& b, bool backward, double tolerance) {
    constexpr int kChecks = 8;
    for (int i = 0; i <= kChecks; ++i) {
        const double share = 1.0 * i / kChecks;
        const Vec3 point = evaluate(a, a.domain().at(share));
        double t = b.domain().at(backward ? 1 - share : share);
        if (i % kChecks != 0) t = nearestParameter(b, point, t);
        if (glm::distance(point, evaluate(b, t)) > tolerance) return false;
    }
    // The ends of a closed edge say nothing about its sense.
    const auto placeOf = [&](double share) {
        return nearestParameter(b, evaluate(a, a.domain().at(share)), b.domain().at(backward ? 1 - share : share));
    };
    return (placeOf(0.4) > placeOf(0.6)) == backward;
}

}  // namespace

Stitching stitch(const std::vector<Face>& faces, double tolerance, const std::function<void()>& onFace) {
    Stitching result;
    std::vector<FaceSide>& sides = result.sides;
    for (std::size_t face = 0; face < faces.size(); ++face) {
        onFace();
        for (const Loop& loop : faces[face].loops) {
            const std::size_t first = sides.size();
            for (const Trim& trim : loop) {
                Curve inSpace = curveInSpace(faces[face].surface, trim.curve, tolerance);
                const bool collapsed = boundsOf(inSpace.points()).diagonal() <=
                                       (trim.edge < 0 ? std::max(tolerance, trim.gap) : tolerance);
                sides.push_back({face, &trim, std::move(inSpace), collapsed, sides.size(), sides.size() + 1});
            }
            if (sides.size() > first) sides.back().end = first;
        }
    }

    // Along a skew line, so that the sides in one plane do not all tie.
    std::vector<std::tuple<int, double, std::size_t>> order;
    DisjointSets vertices(sides.size());
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const std::vector<ControlPoint>& points = sides[i].inSpace.points();
        if (sides[i].collapsed) {
            vertices.unite(sides[i].start, sides[i].end);
        } else {
            order.emplace_back(sides[i].trim->edge,
                               glm::dot(points.front().position + points.back().position, Vec3(0.13, 0.17, 0.19)), i);
        }
    }
    std::sort(order.begin(), order.end());
    DisjointSets shells(faces.size());
    for (auto one = order.begin(); one != order.end(); ++one) {
        const auto [edge, place, i] = *one;
        FaceSide& a = sides[i];
        for (auto two = one + 1; !a.mate && two != order.end() && std::get<0>(*two) == edge; ++two) {
            if (edge < 0 && std::get<1>(*two) - place > 4 * tolerance) break;
            FaceSide& b = sides[std::get<2>(*two)];
            const bool backward = faces[a.face].reversed == faces[b.face].reversed;
            const double reach = 4 * tolerance + (edge < 0 ? 0 : 2 * (a.trim->gap + b.trim->gap));
            if (b.mate || !runsAlong(a.inSpace, b.inSpace, backward, reach)) continue;
            a.mate = std::get<2>(*two);
            b.mate = i;
            vertices.unite(a.start, backward ? b.end : b.start);
            vertices.unite(a.end, backward ? b.start : b.end);
            shells.unite(a.face, b.face);
        }
    }
    for (FaceSide& side : sides) {
        side.start = vertices.setOf(side.start);
        side.end = vertices.setOf(side.end);
    }
    for (std::size_t face = 0; face < faces.size(); ++face) result.shellOfFace.push_back(shells.setOf(face));
    return result;
}

double nearestParameter(const Curve& curve, const Vec3& point, double guess) {
    double least = glm::distance(evaluate(curve, guess), point);
    for (const double t : spanSamples(curve.knots(), 8, 64)) {
        const double distance = glm::distance(evaluate(curve, t), point);
        // On a closed curve both ends are equally near, and the guess tells them apart.
        if (distance >= least / 2 || t == curve.domain().min || t == curve.domain().max) continue;
        least = 2 * distance;
        guess = t;
    }
    return project(curve, point, guess);
}

Curve withDomain(const Curve& curve, Interval domain) {
    std::vector<double> knots = curve.knots().values();
    for (double& knot : knots) knot = domain.at(std::max(0.0, curve.domain().fractionOf(knot)));
    return {KnotVector(curve.degree(), std::move(knots)), curve.points()};
}

}  // namespace deboor
