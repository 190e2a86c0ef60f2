#include "cad/trim_builder.h"

#include "cad/path_fit.h"
#include "io/trim_loops.h"
#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/refine.h"

namespace deboor {
namespace {

// As shares of the domain. Distances in space cannot judge alone, because at a pole all of them vanish.
constexpr double kSameParameter = 1e-12;
constexpr double kNearParameter = 1e-4;
constexpr double kWidestSnap = 2e-2;

constexpr std::size_t kFewSpans = 4;

/// Whether it is a straight trim along which this coordinate stays put.
bool holdsLevel(const Curve& curve, int axis) {
    return curve.size() == 2 && curve.point(0).position[axis] == curve.point(1).position[axis];
}

}  // namespace

TrimBuilder::TrimBuilder(const NurbsSurface& nurbs, double tolerance)
    : nurbs_(nurbs),
      tolerance_(tolerance),
      low_(nurbs.surface.u().domain().min, nurbs.surface.v().domain().min),
      high_(nurbs.surface.u().domain().max, nurbs.surface.v().domain().max),
      levels_{nurbs.surface.u().breakpoints(), nurbs.surface.v().breakpoints()} {}

Vec2 TrimBuilder::mapped(Vec2 original) const {
    return inDomain({nurbs_.maps[0](original.x), nurbs_.maps[1](original.y)});
}

double TrimBuilder::apartInSpace(Vec2 a, Vec2 b) const {
    a = inDomain(a);
    b = inDomain(b);
    return glm::distance(evaluate(nurbs_.surface, a.x, a.y), evaluate(nurbs_.surface, b.x, b.y));
}

std::optional<Curve> TrimBuilder::straightThrough(const std::vector<Vec2>& points) {
    const Vec2 size = high_ - low_;
    const auto follows = [&](Vec2 from, Vec2 to) {
        return std::all_of(points.begin(), points.end(), [&](Vec2 point) {
            const Vec2 foot = from + nearestOnSegment(point / size, from / size, to / size) * (to - from);
            const double off = glm::length((point - foot) / size);
            return off <= kSameParameter || (off <= kNearParameter && apartInSpace(point, foot) <= tolerance_);
        });
    };
    for (int axis = 0; axis < 2; ++axis) {
        Vec2 from = points.front();
        Vec2 to = points.back();
        if (std::abs(to[axis] - from[axis]) / size[axis] > std::abs(to[1 - axis] - from[1 - axis]) / size[1 - axis])
            continue;
        const double middle = points[points.size() / 2][axis];
        const double known = *std::min_element(levels_[axis].begin(), levels_[axis].end(), [&](double a, double b) {
            return std::abs(a - middle) < std::abs(b - middle);
        });
        for (const double level : {known, middle}) {
            from[axis] = to[axis] = level;
            if (!follows(from, to)) continue;
            levels_[axis].push_back(level);
            return straightTrim(from, to).curve;
        }
    }
    if (!follows(points.front(), points.back())) return std::nullopt;
    return straightTrim(points.front(), points.back()).curve;
}

/// The path's own, and those where it passes from one piece of an arc to the next.
std::vector<double> TrimBuilder::breaksOf(const EdgePath& path) const {
    constexpr int kHalvings = 30;
    std::vector<double> breaks = path.breaks();
    const std::vector<double>& samples = path.samples();
    for (int axis = 0; axis < 2; ++axis) {
        const std::vector<double>& levels = nurbs_.maps[axis].breaks;
        for (std::size_t k = 1; k + 1 < levels.size(); ++k) {
            const auto above = [&](double t) { return path.at(t)[axis] > levels[k]; };
            bool side = above(samples[0]);
            for (std::size_t i = 1; i < samples.size(); ++i) {
                if (above(samples[i]) == side) continue;
                Interval around{samples[i - 1], samples[i]};
                for (int n = 0; n < kHalvings; ++n)
                    (above(around.at(0.5)) == side ? around.min : around.max) = around.at(0.5);
                side = !side;
                const auto next = std::lower_bound(breaks.begin() + 1, breaks.end(), around.max);
                if (std::min(*next - around.max, around.max - next[-1]) > 1e-5 * (breaks.back() - breaks.front()))
                    breaks.insert(next, around.max);
            }
        }
    }
    return breaks;
}

Curve TrimBuilder::curved(const EdgePath& path) const {
    const auto& [inU, inV] = nurbs_.maps;
    std::optional<Curve> exact;
    if (inU.kind == ParameterMap::Kind::Shift && inV.kind == ParameterMap::Kind::Shift) exact = path.exact(tolerance_);
    if (exact) {
        std::vector<ControlPoint> points = exact->points();
        for (ControlPoint& point : points) point.position += Vec3(inU.shift, inV.shift, 0);
        exact = Curve(exact->knots(), std::move(points));
        for (const Vec2 point : polygonOf({{*exact}})) {
            if (glm::length((point - inDomain(point)) / (high_ - low_)) > 1e-9) exact.reset();
        }
    }
    if (exact && exact->knots().breakpoints().size() <= kFewSpans + 1) return std::move(*exact);
    const std::vector<double> breaks = breaksOf(path);
    Curve fitted = fitPath({[&](double t) { return Vec3(mapped(path.at(t)), 0); }, breaks,
                            [&](const Vec3& a, const Vec3& b) {
                                // What leaves the domain counts in full, though evaluating has to pull it back in.
                                return apartInSpace(a, b) + apartInSpace(inDomain(b), 2.0 * inDomain(b) - Vec2(b));
                            }},
                           tolerance_);
    const bool keepsExact = exact && exact->knots().breakpoints().size() <= 2 * fitted.knots().breakpoints().size();
    return keepsExact ? std::move(*exact) : std::move(fitted);
}

std::optional<Curve> TrimBuilder::curveAlong(const EdgePath& path, bool backward) {
    std::vector<Vec2> points;
    Box box;
    for (const double t : path.samples()) box.add(Vec3(points.emplace_back(mapped(path.at(t))) / (high_ - low_), 0));
    if (box.diagonal() <= kSameParameter) return std::nullopt;
    std::optional<Curve> curve = straightThrough(points);
    if (!curve) curve = curved(path);
    return backward ? reverse(*curve) : curve;
}

Loop TrimBuilder::closed(Loop loop) const {
    const Vec2 size = high_ - low_;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        Trim& trim = loop[i];
        Trim& next = loop[(i + 1) % loop.size()];
        const Vec2 end = inDomain(endOf(trim));
        const Vec2 start = inDomain(startOf(next));
        const double gap = std::max(trim.gap, next.gap);
        const double share = glm::length((end - start) / size);
        const double distance = apartInSpace(end, start);
        // Moving an end along a pole would bend the trim away from its edge, though the end itself stays put.
        const bool alongPole = distance <= tolerance_ && share > kNearParameter;
        const bool withinFileTolerance =
            distance <= 4 * (gap + tolerance_) && apartInSpace(end, (end + start) / 2.0) <= 4 * (gap + tolerance_);
        if (alongPole || (share > kWidestSnap && (!withinFileTolerance || share > 0.5))) {
            trim.curve = withEnds(trim.curve, startOf(trim), end);
            next.curve = withEnds(next.curve, start, endOf(next));
            loop.insert(loop.begin() + static_cast<std::ptrdiff_t>(++i), {straightTrim(end, start).curve, -1, gap});
            continue;
        }
        // A straight trim would move along all its length, so a curved one gives way to it.
        const bool straight = trim.curve.size() == 2;
        Vec2 joint = straight == (next.curve.size() == 2) ? (end + start) / 2.0 : straight ? end : start;
        for (int axis = 0; axis < 2; ++axis) {
            if (holdsLevel(next.curve, axis)) joint[axis] = start[axis];
            if (holdsLevel(trim.curve, axis)) joint[axis] = end[axis];
            for (const double border : {low_[axis], high_[axis]}) {
                if (std::abs(joint[axis] - border) <= kSameParameter * size[axis]) joint[axis] = border;
            }
        }
        trim.curve = withEnds(trim.curve, startOf(trim), joint);
        next.curve = withEnds(next.curve, joint, endOf(next));
    }
    std::erase_if(loop, [](const Trim& trim) { return boundsOf(trim.curve.points()).diagonal() == 0; });
    return loop;
}

}  // namespace deboor
