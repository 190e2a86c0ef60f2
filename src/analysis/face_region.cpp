#include "analysis/face_region.h"

#include "analysis/search.h"
#include "model/trims.h"
#include "spline/projection.h"
#include "tessellate/trimmed/sampler.h"

namespace deboor {
namespace {

std::vector<double> inOrder(std::vector<double> breaks) {
    std::sort(breaks.begin(), breaks.end());
    breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
    return breaks;
}

/// Adds the parameters at which one coordinate of the trim passes any of the values, which are in order.
void addTrimCrossings(const Curve& trim, int coordinate, std::span<const double> values, std::vector<double>& found) {
    if (values.empty()) return;
    TrimSampler sampler(trim);
    const std::vector<double> samples = spanSamples(trim.knots(), 2 * trim.degree() - 1, 1 << 20);
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const double from = sampler.point(samples[i - 1])[coordinate];
        const double to = sampler.point(samples[i])[coordinate];
        for (auto value = std::upper_bound(values.begin(), values.end(), std::min(from, to));
             value != values.end() && *value <= std::max(from, to); ++value) {
            const auto isBefore = [&](double t) { return (sampler.point(t)[coordinate] < *value) == (from < to); };
            found.push_back(findChange(isBefore, samples[i - 1], samples[i]));
        }
    }
}

/// Weights that lie far apart squeeze shape against the ends of a span, so its pieces shrink toward both.
template <typename WeightsOf>
std::vector<double> gradedBreaks(const KnotVector& knots, WeightsOf weightsOf) {
    constexpr double kShrinking = 4;
    constexpr double kMildRatio = 100;
    constexpr double kShortestShare = 1e-14;
    std::vector<double> breaks = knots.breakpoints();
    for (int span = knots.degree(); span < knots.pointCount(); ++span) {
        const Interval range{knots[span], knots[span + 1]};
        Interval weights{kInfinity, 0};
        for (int i = span - knots.degree(); i <= span; ++i)
            weights = {std::min(weights.min, weightsOf(i).min), std::max(weights.max, weightsOf(i).max)};
        if (weights.max <= kMildRatio * weights.min) continue;
        const double shortest = std::max(weights.min / weights.max / knots.degree(), kShortestShare);
        for (double share = 1 / kShrinking; share > shortest;) {
            breaks.insert(breaks.end(), {range.at(share), range.at(1 - share)});
            share /= kShrinking;
        }
    }
    return inOrder(std::move(breaks));
}

}  // namespace

std::vector<Curve> closedTrimsOf(const Face& face) {
    std::vector<Curve> curves;
    const auto addLoop = [&](const Loop& loop) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const Curve& curve = curves.emplace_back(loop[i].curve);
            const Curve& next = loop[(i + 1) % loop.size()].curve;
            const Vec2 end = TrimSampler(curve).point(curve.domain().max);
            const Vec2 start = TrimSampler(next).point(next.domain().min);
            if (end != start) curves.push_back(straightTrim(end, start).curve);
        }
    };
    if (face.loops.empty()) addLoop(domainLoop(face.surface));
    for (const Loop& loop : face.loops) addLoop(loop);
    return curves;
}

Vec2 intoDomain(const Surface& surface, Vec2 uv) {
    return {surface.u().domain().clamp(uv.x), surface.v().domain().clamp(uv.y)};
}

std::vector<Interval> keptStretches(const Face& face, Direction fixed, double t) {
    const Interval domain = face.surface.knots(other(fixed)).domain();
    if (!isTrimmed(face)) return {domain};
    std::vector<double> ends;
    for (const Curve& trim : closedTrimsOf(face)) {
        std::vector<double> crossings;
        addTrimCrossings(trim, axis(fixed), {&t, 1}, crossings);
        for (const double at : crossings) ends.push_back(domain.clamp(TrimSampler(trim).point(at)[axis(other(fixed))]));
    }
    std::sort(ends.begin(), ends.end());
    std::vector<Interval> stretches;
    for (std::size_t i = 1; i < ends.size(); i += 2) {
        if (ends[i] > ends[i - 1]) stretches.push_back({ends[i - 1], ends[i]});
    }
    return stretches;
}

SurfaceBreaks smoothPiecesOf(const Surface& surface) {
    std::array<std::vector<Interval>, 2> weights{std::vector(surface.rows(), Interval{kInfinity, 0}),
                                                 std::vector(surface.columns(), Interval{kInfinity, 0})};
    for (int row = 0; row < surface.rows(); ++row) {
        for (int column = 0; column < surface.columns(); ++column) {
            const double weight = surface.point(row, column).weight;
            for (Interval* line : {&weights[0][row], &weights[1][column]})
                *line = {std::min(line->min, weight), std::max(line->max, weight)};
        }
    }
    return {gradedBreaks(surface.u(), [&](int row) { return weights[0][row]; }),
            gradedBreaks(surface.v(), [&](int column) { return weights[1][column]; })};
}

std::vector<double> smoothPiecesOf(const Curve& trim, const SurfaceBreaks& ofSurface) {
    std::vector<double> breaks = gradedBreaks(trim.knots(), [&](int i) {
        return Interval{trim.point(i).weight, trim.point(i).weight};
    });
    for (int i = 0; i < 2; ++i)
        addTrimCrossings(trim, i, std::span(ofSurface[i]).subspan(1, ofSurface[i].size() - 2), breaks);
    return inOrder(std::move(breaks));
}

}  // namespace deboor
