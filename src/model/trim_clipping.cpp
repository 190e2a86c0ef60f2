// Cuts trim loops along a line of constant u or v, and closes them again along it.
#include <cmath>

#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/projection.h"
#include "spline/refine.h"

namespace deboor {
namespace {

/// The side of a line that is kept.
struct HalfPlane {
    int axis;
    double at;
    double sign;   ///< +1 keeps larger parameters.
    double noise;  ///< Nearer than this counts as on the line.

    double depth(const Curve& curve, double t) const { return sign * (evaluate(curve, t)[axis] - at); }
    /// Grows along the line in the direction that has the kept side on its left.
    double along(Vec2 point) const { return axis == 0 ? -sign * point.y : sign * point.x; }
};

/// The ranges of the curve's parameter that lie in the kept side, off the line.
std::vector<Interval> keptRanges(const Curve& curve, const HalfPlane& side) {
    const std::vector<double> samples = spanSamples(curve.knots(), 16 * curve.degree(), 1 << 18);
    const auto kept = [&](double t) { return side.depth(curve, t) > side.noise; };
    const auto crossing = [&](double in, double out) {
        if (side.depth(curve, out) >= -side.noise) return out;
        for (int i = 0; i < 60; ++i) (side.depth(curve, (in + out) / 2) > 0 ? in : out) = (in + out) / 2;
        return out;
    };
    std::vector<Interval> ranges;
    bool wasKept = false;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const bool isKept = kept(samples[i]);
        if (isKept && !wasKept)
            ranges.push_back({i == 0 ? samples[0] : crossing(samples[i], samples[i - 1]), samples.back()});
        if (wasKept && !isKept) ranges.back().max = crossing(samples[i - 1], samples[i]);
        wasKept = isKept;
    }
    return ranges;
}

/// Adds the loop to `whole` if it stays off the line, or else its kept stretches to `chains`.
void cutLoop(const Loop& loop, const HalfPlane& side, std::vector<Loop>& whole, std::vector<Loop>& chains) {
    std::vector<Loop> found;
    bool open = false;
    for (const Trim& trim : loop) {
        const Interval domain = trim.curve.domain();
        const bool wasOpen = open;
        open = false;
        for (const Interval& range : keptRanges(trim.curve, side)) {
            if (!(wasOpen && range.min == domain.min)) found.emplace_back();
            found.back().push_back({range == domain ? trim.curve : segment(trim.curve, range), trim.edge, trim.gap});
            open = range.max == domain.max && side.depth(trim.curve, range.max) > side.noise;
        }
    }
    if (open && found.size() == 1) return whole.push_back(std::move(found.front()));
    if (open) {
        found.front().insert(found.front().begin(), found.back().begin(), found.back().end());
        found.pop_back();
    }
    chains.insert(chains.end(), found.begin(), found.end());
}

std::vector<Loop> clipLoops(const std::vector<Loop>& loops, const HalfPlane& side, double noiseAlong) {
    std::vector<Loop> clipped;
    std::vector<Loop> chains;
    for (const Loop& loop : loops) cutLoop(loop, side, clipped, chains);
    while (!chains.empty()) {
        Loop loop = std::move(chains.back());
        chains.pop_back();
        for (bool closed = false; !closed;) {
            // From where the loop leaves the kept side, follow the line to the next place where one enters it.
            const Vec2 exit = endOf(loop.back());
            const auto ahead = [&](const Loop& chain) {
                const double distance = side.along(startOf(chain.front())) - side.along(exit);
                return distance < -noiseAlong ? kInfinity : distance;
            };
            const auto next = std::min_element(chains.begin(), chains.end(),
                                               [&](const Loop& a, const Loop& b) { return ahead(a) < ahead(b); });
            closed = next == chains.end() || ahead(loop) <= ahead(*next);
            Vec2 from = exit;
            Vec2 to = startOf(closed ? loop.front() : next->front());
            from[side.axis] = to[side.axis] = side.at;
            if (std::abs(side.along(to) - side.along(from)) > noiseAlong) loop.push_back(straightTrim(from, to));
            if (closed) continue;
            loop.insert(loop.end(), next->begin(), next->end());
            chains.erase(next);
        }
        clipped.push_back(std::move(loop));
    }
    return clipped;
}

}  // namespace

std::optional<Face> restrictTo(const Face& face, Surface piece) {
    constexpr double kNoise = 1e-10;
    std::vector<Loop> loops = face.loops;
    for (const Direction direction : kDirections) {
        const Interval whole = face.surface.knots(direction).domain();
        const Interval part = piece.knots(direction).domain();
        const double noiseAlong = kNoise * face.surface.knots(other(direction)).domain().length();
        if (part.min > whole.min)
            loops = clipLoops(loops, {axis(direction), part.min, 1, kNoise * whole.length()}, noiseAlong);
        if (part.max < whole.max)
            loops = clipLoops(loops, {axis(direction), part.max, -1, kNoise * whole.length()}, noiseAlong);
    }
    if (loops.empty() && !face.loops.empty()) return std::nullopt;
    return Face{std::move(piece), std::move(loops), face.reversed};
}

}  // namespace deboor
