#include "tessellate/trimmed/border.h"

#include <cmath>
#include <utility>

#include "tessellate/trimmed/arc.h"
#include "tessellate/trimmed/border_probes.h"

namespace deboor {
namespace {

/// Samples the trims of one face. It takes the first way that suits a trim: as a straight line, as a circular arc, on
/// the lines of the plan, or else evenly by what its probes ask for.
class BorderBuilder {
public:
    BorderBuilder(const Surface& surface, const Plan& plan, const Budget& budget)
        : surface_(surface), plan_(plan), budget_(budget), sampler_(surface, plan, TrimSampler(Vec2(0), Vec2(0))) {}

    Border build(const TrimSampler& trim) {
        sampler_.follow(trim);
        const BorderPoint first = sampler_.at(trim.domain().min, plan_.clamp(sampler_.trim().end(false)));
        const BorderPoint last = sampler_.at(trim.domain().max, plan_.clamp(sampler_.trim().end(true)));
        Border border;
        border.straight = isStraightInSpace(first, last);
        if (border.straight) {
            border.samples = {first, last};
        } else {
            if (!followArc(first, last)) followProbes(first, last);
            border.samples = samples_;
            border.error = error_;
        }
        border.box = {first.point, first.point};
        for (std::size_t i = 1; i < border.samples.size(); ++i) {
            border.length += glm::distance(border.samples[i - 1].point, border.samples[i].point);
            border.box.add(border.samples[i].point);
        }
        return border;
    }

private:
    bool isStill(int axis, const BorderPoint& first, const BorderPoint& last) const {
        return std::abs(last.uv[axis] - first.uv[axis]) <= meshing::kNoiseOfRange * plan_.lines[axis].range().length();
    }

    /// A trim that leaves the domain is bent where it is clamped.
    bool staysInDomain(Vec2 uv) const {
        const Vec2 extent(plan_.lines[0].range().length(), plan_.lines[1].range().length());
        const Vec2 beyond = glm::abs(plan_.clamp(uv) - uv);
        return beyond.x <= meshing::kNoiseOfRange * extent.x && beyond.y <= meshing::kNoiseOfRange * extent.y;
    }

    bool isStraightInSpace(const BorderPoint& first, const BorderPoint& last) const {
        const TrimSampler& trim = sampler_.trim();
        if (!trim.isStraight()) return false;
        if (plan_.form == Form::Parallelogram) return staysInDomain(trim.end(false)) && staysInDomain(trim.end(true));
        if (plan_.form == Form::Cone) return isStill(plan_.roundAxis, first, last);
        // Between the two rims of a ruled surface, every parameter line is straight.
        const auto isRuling = [&](int axis) {
            return surface_.knots(kDirections[axis]).pointCount() == 2 && plan_.lines[axis].count() == 2 &&
                   first.uv[1 - axis] == last.uv[1 - axis];
        };
        return isRuling(0) || isRuling(1);
    }

    void start(const BorderPoint& first) {
        constexpr std::size_t kUsualSamples = 16;
        samples_.reserve(kUsualSamples);
        samples_.assign(1, first);
        error_ = 0;
    }

    /// Samples a circle round a cone, or one that lies in a plane, in closed form.
    bool followArc(const BorderPoint& first, const BorderPoint& last) {
        const TrimSampler& trim = sampler_.trim();
        if (plan_.form == Form::Cone && trim.isStraight() && isStill(1 - plan_.roundAxis, first, last)) {
            start(first);
            followLines(plan_.roundAxis, last, 0, [](const BorderPoint& /*next*/) { return true; });
            error_ = plan_.error;
            return true;
        }
        if (plan_.form != Form::Parallelogram || trim.isStraight() || trim.curve()->degree() != 2) return false;
        const Vec3 perU =
            (surface_.point(1, 0).position - surface_.point(0, 0).position) / surface_.u().domain().length();
        const Vec3 perV =
            (surface_.point(0, 1).position - surface_.point(0, 0).position) / surface_.v().domain().length();
        inSpace_ = trim.curve()->points();
        for (ControlPoint& point : inSpace_)
            point.position = (point.position.x - first.uv.x) * perU + (point.position.y - first.uv.y) * perV;
        const std::optional<Arc> arc = Arc::recognise(trim.curve()->knots(), inSpace_.data());
        const auto sag = arc ? arc->divide(trim.domain(), arc->radius(), budget_, parameters_) : std::nullopt;
        if (!sag || !staysInDomain(trim.end(false)) || !staysInDomain(trim.end(true))) return false;
        start(first);
        TrimSampler walker = trim;
        for (std::size_t i = 1; i + 1 < parameters_.size(); ++i) {
            const Vec2 uv = walker.point(parameters_[i]);
            if (!staysInDomain(uv)) return false;
            samples_.push_back(sampler_.at(parameters_[i], plan_.clamp(uv)));
        }
        samples_.push_back(last);
        error_ = *sag;
        return true;
    }

    /// Samples a trim along a parameter line where the plan's lines cross it, as long as holds(next sample) agrees.
    template <typename Holds>
    bool followLines(int axis, const BorderPoint& to, double noise, Holds holds) {
        const BorderPoint from = samples_.front();
        const PlanLines& lines = plan_.lines[axis];
        const TrimSampler& trim = sampler_.trim();
        const Interval run{trim.end(false)[axis], trim.end(true)[axis]};
        const double start = lines.coordinateOf(from.uv[axis]);
        const double end = lines.coordinateOf(to.uv[axis]);
        const int step = end > start ? 1 : -1;
        for (int line = static_cast<int>(step > 0 ? std::floor(start) : std::ceil(start)) + step;
             (end - line) * step > 0; line += step) {
            const bool forced = lines.kindOf(line) != LineKind::Plain;
            const double value = lines.values[line];
            if (forced ? std::min(std::abs(value - from.uv[axis]), std::abs(value - to.uv[axis])) <= noise
                       : std::min(std::abs(line - start), std::abs(line - end)) < meshing::kCellSlack)
                continue;
            Vec2 uv = to.uv;
            uv[axis] = value;
            BorderPoint next = sampler_.at(trim.domain().at(run.fractionOf(value)), uv);
            next.forced = forced;
            if (!holds(next)) return false;
            samples_.push_back(next);
        }
        if (!holds(to)) return false;
        samples_.push_back(to);
        return true;
    }

    /// The error of a chord along a parameter line, from points in each span of the surface that it touches.
    double errorAlongLine(int axis, const BorderPoint& from, const BorderPoint& to) {
        const KnotVector& knots = surface_.knots(kDirections[axis]);
        const Interval run{from.uv[axis], to.uv[axis]};
        const Interval range{std::min(run.min, run.max), std::max(run.min, run.max)};
        const auto pointAt = [&](double value) {
            Vec2 uv = to.uv;
            uv[axis] = value;
            return sampler_.at(0, uv);
        };
        double error = std::max(sagOf(from, pointAt(range.at(meshing::kChordProbe)), to),
                                sagOf(from, pointAt(range.at(1 - meshing::kChordProbe)), to));
        // A span of a higher degree than cubic can hold two bumps.
        const int steps = knots.degree() > 3 ? 4 : 2;
        for (int span = knots.findSpan(range.min); span < knots.pointCount() && knots[span] < range.max; ++span) {
            for (int i = 0; i < steps && knots[span] < knots[span + 1]; ++i) {
                const double value = Interval{knots[span], knots[span + 1]}.at(1.0 * i / steps);
                // Where the chord is short for the span, its own two points have seen enough.
                if (value > range.min && value < range.max && steps * range.length() > knots[span + 1] - knots[span])
                    error = std::max(error, distanceToSegment(pointAt(value).point, from.point, to.point));
            }
        }
        return error;
    }

    /// A trim along a parameter line is best sampled where the lattice meets it, if that is fine enough.
    bool followLattice(const BorderPoint& first, const BorderPoint& last) {
        if (plan_.plane || !sampler_.trim().isStraight()) return false;
        const Vec2 noise = probes_->noise();
        const int axis = std::abs(last.uv.y - first.uv.y) <= noise.y ? 0 : 1;
        if (std::abs(last.uv[1 - axis] - first.uv[1 - axis]) > noise[1 - axis] || last.uv[axis] == first.uv[axis])
            return false;
        start(first);
        return followLines(axis, probes_->snappedToKinks(last, first), noise[axis], [&](const BorderPoint& next) {
            const double error = errorAlongLine(axis, samples_.back(), next);
            const double length = glm::distance(samples_.back().point, next.point);
            error_ = std::max(error_, error);
            // A chord that sags by s over the length l has turned by 8 s / l.
            return error <= budget_.accepted() &&
                   8 * error <= meshing::kMostTurnOnLines * budget_.angle * std::max(length, budget_.negligible());
        });
    }

    void followProbes(const BorderPoint& first, const BorderPoint& last) {
        if (!probes_) probes_.emplace(surface_, plan_, budget_, sampler_);
        if (followLattice(first, last)) return;
        probes_->probe(first, last);
        start(first);
        const std::vector<BorderPoint>& probes = probes_->points();
        for (std::size_t from = 0, i = 1; i < probes.size(); ++i) {
            if (probes[i].forced || i + 1 == probes.size()) spread(std::exchange(from, i), i);
        }
    }

    /// Measures the chord from the last sample. If it keeps to the budget, or `anyway`, its error counts as the
    /// border's.
    bool acceptChord(const BorderPoint& to, bool anyway) {
        const BorderPoint& from = samples_.back();
        const std::vector<BorderPoint>& probes = probes_->points();
        double error = 0;
        for (auto probe = std::partition_point(probes.begin(), probes.end(),
                                               [&](const BorderPoint& p) { return p.t <= from.t; });
             probe != probes.end() && probe->t < to.t; ++probe)
            error = std::max(error, distanceToSegment(probe->point, from.point, to.point));
        for (const double fraction : {meshing::kChordProbe, 1 - meshing::kChordProbe}) {
            const double t = Interval{from.t, to.t}.at(fraction);
            // A trim can outrun the last bit of its parameter. It then goes straight across the domain.
            const Vec2 uv = t > from.t && t < to.t ? sampler_.uvAt(t) : plan_.clamp(glm::mix(from.uv, to.uv, fraction));
            error = std::max(error, sagOf(from, sampler_.at(t, uv), to));
        }
        if (!anyway && !(error <= budget_.accepted())) return false;
        error_ = std::max(error_, error);
        return true;
    }

    void addChecked(const BorderPoint& to, int depth = 0) {
        if (!(to.t > samples_.back().t)) return;
        const double middle = Interval{samples_.back().t, to.t}.at(0.5);
        const bool mayHalve = depth < meshing::kDeepestChord && middle > samples_.back().t && middle < to.t;
        if (acceptChord(to, !mayHalve)) return samples_.push_back(to);
        addChecked(sampler_.at(middle), depth + 1);
        addChecked(to, depth + 1);
    }

    /// Samples the stretch between two probes evenly by the count of chords that it needs.
    void spread(std::size_t first, std::size_t last) {
        const std::vector<BorderPoint>& probes = probes_->points();
        const std::vector<double>& chords = probes_->chords();
        const double total = chords[last] - chords[first];
        // A face with no size gives no count.
        const int count = std::isnan(total) ? 0 : static_cast<int>(std::ceil(total - meshing::kCountNoise));
        for (std::size_t i = 1, probe = first + 1; static_cast<int>(i) < count; ++i) {
            const double wanted = chords[first] + total * static_cast<double>(i) / count;
            while (probe < last && chords[probe] < wanted) ++probe;
            const double fraction = Interval{chords[probe - 1], chords[probe]}.fractionOf(wanted);
            addChecked(sampler_.at(Interval{probes[probe - 1].t, probes[probe].t}.at(fraction)));
        }
        addChecked(probes[last]);
    }

    const Surface& surface_;
    const Plan& plan_;
    const Budget& budget_;
    BorderSampler sampler_;
    std::optional<BorderProbes> probes_;
    std::vector<BorderPoint> samples_;
    double error_ = 0;
    std::vector<ControlPoint> inSpace_;
    std::vector<double> parameters_;
};

/// Makes the borders from `first` on into a ring.
void closeLoop(std::vector<Border>& borders, int first) {
    const int last = static_cast<int>(borders.size()) - 1;
    for (int i = first; i <= last; ++i) {
        Border& border = borders[i];
        border.next = i == last ? first : i + 1;
        border.previous = i == first ? last : i - 1;
        border.slack = meshing::kSlackOfGap *
                       std::max({borders[border.previous].trim.gap, border.trim.gap, borders[border.next].trim.gap});
    }
}

}  // namespace

double BorderSampler::middleOf(Interval range) {
    const Vec3 from = at(range.min).point;
    const Vec3 to = at(range.max).point;
    for (int depth = 0; depth < meshing::kDeepestProbe; ++depth) {
        const Vec3 middle = at(range.at(0.5)).point;
        const double before = glm::distance(from, middle);
        const double after = glm::distance(middle, to);
        if (std::min(before, after) >= meshing::kLopsided * (before + after)) break;
        (before < after ? range.min : range.max) = range.at(0.5);
    }
    return range.at(0.5);
}

BorderPoint BorderSampler::nearest(const Vec3& target, const BorderPoint& from, const BorderPoint& to,
                                   double precision) {
    // This is the secant method, on the chord through the last two points.
    constexpr int kMostSteps = 12;
    const auto squaredMiss = [&](const BorderPoint& p) { return glm::dot(p.point - target, p.point - target); };
    const bool fromIsNearer = squaredMiss(from) <= squaredMiss(to);
    BorderPoint best = fromIsNearer ? from : to;
    BorderPoint other = fromIsNearer ? to : from;
    const Interval range{std::min(from.t, to.t), std::max(from.t, to.t)};
    for (int i = 0; i < kMostSteps; ++i) {
        const Vec3 chord = other.point - best.point;
        const double along = glm::dot(target - best.point, chord);
        if (along * along <= precision * precision * glm::dot(chord, chord)) break;
        const double t = range.clamp(best.t + (other.t - best.t) * along / glm::dot(chord, chord));
        if (t == best.t || t == other.t) break;
        other = at(t);
        if (squaredMiss(other) < squaredMiss(best)) std::swap(best, other);
    }
    return best;
}

std::vector<Border> sampleBorders(const Face& face, const Plan& plan, const Budget& budget) {
    BorderBuilder builder(face.surface, plan, budget);
    std::vector<Border> borders;
    std::size_t count = face.loops.empty() ? 4 : 0;
    for (const Loop& loop : face.loops) count += loop.size();
    borders.reserve(count);
    if (face.loops.empty()) {
        const Interval u = face.surface.u().domain();
        const Interval v = face.surface.v().domain();
        const Vec2 corners[] = {{u.min, v.min}, {u.max, v.min}, {u.max, v.max}, {u.min, v.max}};
        for (int i = 0; i < 4; ++i) borders.push_back(builder.build(TrimSampler(corners[i], corners[(i + 1) % 4])));
        closeLoop(borders, 0);
    }
    const Vec2 extent(plan.lines[0].range().length(), plan.lines[1].range().length());
    const auto bridge = [&](Vec2 from, Vec2 to) {
        // A file can leave out the trim along a pole, or leave a loop open.
        const Vec2 hole = (to - from) / extent;
        if (glm::dot(hole, hole) > meshing::kWidestLoopGap * meshing::kWidestLoopGap)
            borders.push_back(builder.build(TrimSampler(from, to)));
    };
    for (int loop = 0; loop < std::ssize(face.loops); ++loop) {
        const auto first = static_cast<int>(borders.size());
        for (int i = 0; i < std::ssize(face.loops[loop]); ++i) {
            const Trim& trim = face.loops[loop][i];
            Border border = builder.build(TrimSampler(trim.curve));
            border.trim = {trim.edge, trim.gap, loop, i};
            if (i > 0) bridge(borders.back().end(true).uv, border.end(false).uv);
            borders.push_back(std::move(border));
        }
        if (!face.loops[loop].empty()) bridge(borders.back().end(true).uv, borders[first].end(false).uv);
        closeLoop(borders, first);
    }
    return borders;
}

}  // namespace deboor
