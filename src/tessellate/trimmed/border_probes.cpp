#include "tessellate/trimmed/border_probes.h"

#include <cmath>

#include "base/error.h"

namespace deboor {
namespace {

bool turnsAt(const Curve& curve, int spanBefore, int spanAfter) {
    const int end = spanBefore;
    const int start = spanAfter - curve.degree();
    if (start < end) return false;
    const Vec3 in = curve.point(end).position - curve.point(end - 1).position;
    const Vec3 out = curve.point(start + 1).position - curve.point(start).position;
    return glm::dot(in, out) <= meshing::kCornerCosine * glm::length(in) * glm::length(out);
}

}  // namespace

double sagOf(const BorderPoint& from, const BorderPoint& between, const BorderPoint& to) {
    const double fraction = nearestOnSegment(between.point, from.point, to.point);
    const double bounded = std::clamp(fraction, meshing::kLeastProbeShare, 1 - meshing::kLeastProbeShare);
    return glm::length(between.point - from.point - fraction * (to.point - from.point)) / (4 * bounded * (1 - bounded));
}

BorderProbes::BorderProbes(const Surface& surface, const Plan& plan, const Budget& budget, BorderSampler& sampler)
    : surface_(surface),
      plan_(plan),
      budget_(budget),
      sampler_(sampler),
      cursors_{SpanCursor(surface.u()), SpanCursor(surface.v())} {
    for (int axis = 0; axis < 2; ++axis) {
        const PlanLines& lines = plan.lines[axis];
        noise_[axis] = parameterNoise(surface.knots(kDirections[axis]), lines.range());
        for (int i = 0; i < lines.count(); ++i) {
            if (lines.kindOf(i) != LineKind::Plain) kinks_[axis].push_back(lines.values[i]);
            if (i > 0)
                noise_[axis] = std::min(noise_[axis], meshing::kNoiseOfCell * (lines.values[i] - lines.values[i - 1]));
        }
        hasKinks_ = hasKinks_ || !kinks_[axis].empty();
    }
}

void BorderProbes::probe(const BorderPoint& first, const BorderPoint& last) {
    constexpr std::size_t kUsualPoints = 16;
    points_.reserve(kUsualPoints);
    chords_.reserve(kUsualPoints);
    points_.assign(1, first);
    chords_.assign(1, 0);
    mostPoints_ = meshing::kMostExtraProbes;
    if (sampler_.trim().isStraight()) return probeUpTo(last, 0);

    const Curve& curve = *sampler_.trim().curve();
    const KnotVector& knots = curve.knots();
    const int pieces = (curve.degree() + 1) / 2;
    mostPoints_ += kUsualPoints * curve.size() * pieces;
    for (int span = curve.degree(), previous = -1; span < curve.size(); ++span) {
        const Interval range{knots[span], knots[span + 1]};
        if (range.length() == 0) continue;
        if (previous >= 0 && turnsAt(curve, previous, span)) points_.back().forced = true;
        previous = span;
        for (int i = 1; i < pieces; ++i) probeUpTo(sampler_.at(range.at(1.0 * i / pieces)), 0);
        probeUpTo(range.max == last.t ? last : sampler_.at(range.max), 0);
    }
}

void BorderProbes::probeUpTo(const BorderPoint& to, int depth) {
    if (points_.size() > mostPoints_)
        fail(ErrorKind::OverLimit, "an edge needs more than {} samples: use a coarser tolerance, or milder weights",
             mostPoints_);
    const BorderPoint middle = probeKinksBefore(to, depth);
    const BorderPoint from = points_.back();
    const bool mayHalve = depth < meshing::kDeepestProbe && middle.t > from.t && middle.t < to.t;
    const double firstHalf = glm::distance(from.point, middle.point);
    const double length = firstHalf + glm::distance(middle.point, to.point);
    const double sag = sagOf(from, middle, to);
    const double turn = length > budget_.negligible() ? 8 * sag / length : 0;
    const Vec2 cells = plan_.plane ? Vec2(0) : glm::abs(plan_.coordinatesOf(to.uv) - plan_.coordinatesOf(from.uv));
    const double wanted = std::max({std::sqrt(sag / budget_.aim()), turn / budget_.angle, cells.x, cells.y});
    // Far weights can hurry a trim over nearly all of the stretch in one half, which the middle then says nothing of.
    const bool lopsided =
        length > budget_.tolerance && std::min(firstHalf, length - firstHalf) < meshing::kLopsided * length;
    if (mayHalve &&
        (lopsided || wanted > meshing::kMostChordsBetweenProbes ||
         (depth < meshing::kDeepestProbeForShape && (turn > meshing::kMostTurnAlongBorder || skipsASpan(from, to))))) {
        probeUpTo(middle, depth + 1);
        return probeUpTo(to, depth + 1);
    }
    // The halves share the count by their lengths, since the parameter need not run evenly.
    const double share = length > budget_.negligible() ? firstHalf / length : 0.5;
    for (const BorderPoint* point : {&middle, &to})
        points_.push_back(hasKinks_ ? snappedToKinks(*point, points_.back()) : *point);
    const double before = chords_.back();
    chords_.push_back(before + share * wanted);
    chords_.push_back(before + wanted);
}

/// Probes up to the last kink on the way, and gives the middle of what is left.
BorderPoint BorderProbes::probeKinksBefore(const BorderPoint& to, int depth) {
    while (true) {
        const BorderPoint from = points_.back();
        const BorderPoint middle = sampler_.at(Interval{from.t, to.t}.at(0.5));
        if (!hasKinks_ || depth >= meshing::kDeepestProbe || !(middle.t > from.t && middle.t < to.t)) return middle;
        std::optional<BorderPoint> crossing = kinkCrossing(from, middle);
        // A trim can pass kinks faster than its parameter can count, and would then never get on.
        if (!crossing || !(crossing->t > from.t)) crossing = kinkCrossing(middle, to);
        if (!crossing) return middle;
        probeUpTo(*crossing, depth + 1);
    }
}

/// Whether the stretch is long for a span of the surface that it touches, which could hide a bump.
bool BorderProbes::skipsASpan(const BorderPoint& from, const BorderPoint& to) {
    for (int axis = 0; axis < 2 && plan_.form == Form::Free; ++axis) {
        const KnotVector& knots = surface_.knots(kDirections[axis]);
        const auto [low, high] = std::minmax(from.uv[axis], to.uv[axis]);
        if (knots.degree() == 1 || low == high) continue;
        const int span = cursors_[axis].find(low);
        const int last = cursors_[axis].find(high, Side::Before);
        // A span of a higher degree than cubic can hold two bumps.
        const double spans = (knots.degree() > 3 ? 0.5 : 1) + meshing::kCellSlack;
        if (knots[span + 1] < knots[last] ||
            high - low > spans * std::min(knots[span + 1] - knots[span], knots[last + 1] - knots[last]))
            return true;
    }
    return false;
}

BorderPoint BorderProbes::snappedToKinks(BorderPoint point, const BorderPoint& previous) const {
    for (int axis = 0; axis < 2; ++axis) {
        const auto kink = std::lower_bound(kinks_[axis].begin(), kinks_[axis].end(), point.uv[axis] - noise_[axis]);
        if (kink == kinks_[axis].end() || *kink > point.uv[axis] + noise_[axis]) continue;
        point.uv[axis] = *kink;
        point.forced = point.forced || std::abs(previous.uv[axis] - *kink) > noise_[axis];
    }
    return point;
}

/// Finds the middle one of the kinks between two points by false position, with a bisection at every third step.
std::optional<BorderPoint> BorderProbes::kinkCrossing(BorderPoint a, BorderPoint b) {
    // Far weights stall false position, so the bisections alone must be able to settle every bit of the parameter.
    constexpr int kMostSteps = 3 * 64;
    for (int axis = 0; axis < 2; ++axis) {
        const auto [low, high] = std::minmax({a.uv[axis], b.uv[axis]});
        const auto first = std::upper_bound(kinks_[axis].begin(), kinks_[axis].end(), low + noise_[axis]);
        const auto end = std::lower_bound(first, kinks_[axis].end(), high - noise_[axis]);
        if (first == end) continue;
        const double kink = *(first + (end - first) / 2);
        BorderPoint found = a;
        for (int i = 0; i < kMostSteps && std::abs(found.uv[axis] - kink) > meshing::kKinkPrecision * noise_[axis];
             ++i) {
            found.t = Interval{a.t, b.t}.at(i % 3 == 2 ? 0.5 : Interval{a.uv[axis], b.uv[axis]}.fractionOf(kink));
            found.uv = sampler_.uvAt(found.t);
            ((found.uv[axis] < kink) == (a.uv[axis] < kink) ? a : b) = found;
        }
        found.uv[axis] = kink;
        return sampler_.at(found.t, found.uv);
    }
    return std::nullopt;
}

}  // namespace deboor
