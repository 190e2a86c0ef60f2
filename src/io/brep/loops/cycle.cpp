#include "io/brep/loops/cycle.h"

#include <utility>

#include "base/task.h"
#include "io/brep/tolerances.h"

namespace deboor::brep {
namespace {

/// Some files list a bound's edges in any order, or some of them backward.
void putInOrder(std::vector<Stroke>& strokes, double size) {
    constexpr double kClearGain = 10;
    const double enough = kDoubtShare * size / 10;
    const auto reach = [](const Vec3& point, const Stroke& stroke) {
        return std::min(glm::distance(point, stroke.start.point), glm::distance(point, stroke.end.point));
    };
    if (strokes.size() > 2 &&
        reach(strokes[0].end.point, strokes[1]) >
            std::max(enough, kClearGain * reach(strokes[0].start.point, strokes[1])) &&
        reach(strokes[0].start.point, strokes.back()) > enough)
        strokes[0].reverse();
    for (auto next = strokes.begin() + 1; next != strokes.end(); ++next) {
        const Vec3 end = next[-1].end.point;
        const double gap = glm::distance(end, next->start.point);
        if (gap <= enough) continue;
        checkCancelled();
        const auto best = std::ranges::min_element(
            next, strokes.end(), {}, [&](const Stroke& stroke) { return std::max(reach(end, stroke), enough); });
        if (kClearGain * reach(end, *best) >= gap) continue;
        std::rotate(next, best, best + 1);
        if (glm::distance(end, next->start.point) > std::max(enough, glm::distance(end, next->end.point)))
            next->reverse();
    }
}

int poleBetween(const Stroke& stroke, const Stroke& next) {
    return stroke.end.pole >= 0 && next.start.pole >= 0 ? stroke.end.pole : -1;
}

/// 1 or -1: the way along a pole's border that has the chart on its left.
double wayAlong(const Pole& pole) {
    return pole.high == (pole.axis == 0) ? 1 : -1;
}

/// The whole turns to add to `next`, which leaves the pole that `stroke` ends at.
double turnsPastPole(const Chart& chart, const Pole& pole, const Stroke& stroke, const Stroke& next, bool directed) {
    const int free = 1 - pole.axis;
    const double period = chart.period[free];
    const double way = wayAlong(pole);
    const double ahead = way * (next.from()[free] - stroke.to()[free]) / period;
    double turns = -std::round(ahead);
    if (std::abs(ahead + turns) <= kCuspShare) {
        const bool retraces = stroke.edge == next.edge && (stroke.edge != kNoEdge || (!stroke.path && !next.path));
        if (retraces) ++turns;
    } else if (directed && ahead + turns < 0) {
        ++turns;
    }
    return way * turns * period;
}

Vec2 unwrap(const Chart& chart, std::vector<Stroke>& strokes, bool directed) {
    Vec2 shift(0);
    for (std::size_t i = 1; i < strokes.size(); ++i) {
        const Stroke& last = strokes[i - 1];
        Stroke& next = strokes[i];
        const Vec2 before = shift;
        shift = chart.turnsToward(next.from(), last.to());
        if (const int index = poleBetween(last, next); index >= 0) {
            const Pole& pole = chart.poles[index];
            const int free = 1 - pole.axis;
            if (chart.period[free] > 0)
                shift[free] = last.flat && next.flat ? before[free] : turnsPastPole(chart, pole, last, next, directed);
        }
        next.shift(shift);
    }
    return chart.turnsToward(strokes.front().from(), strokes.back().to());
}

/// A closed edge has the same ends either way round, and so some files get its sense wrong. The cycle then winds twice.
bool turnClosedEdge(const Chart& chart, Cycle& cycle) {
    for (const int axis : {0, 1}) {
        if (chart.period[axis] == 0 || std::round(std::abs(cycle.turn[axis]) / chart.period[axis]) != 2) continue;
        for (auto stroke = cycle.strokes.rbegin(); stroke != cycle.strokes.rend(); ++stroke) {
            if (std::abs(2 * (stroke->to()[axis] - stroke->from()[axis]) / cycle.turn[axis] - 1) > kDoubtShare)
                continue;
            stroke->reverse();
            return true;
        }
    }
    return false;
}

bool needsBridge(const Chart& chart, const Stroke& stroke, const Stroke& next, Vec2 to, double size) {
    const Vec2 from = stroke.to();
    if (from == to) return false;
    if (const int pole = poleBetween(stroke, next); pole >= 0) {
        const int free = 1 - chart.poles[pole].axis;
        return std::abs(to[free] - from[free]) > kCuspShare * chart.limits[free].length();
    }
    const bool joined = stroke.edge != kNoEdge && next.edge != kNoEdge;
    if (glm::distance(stroke.end.point, next.start.point) > (joined ? kMissingEdgeShare : kMissingSideShare) * size)
        return true;
    // Ends that meet in space but not on the chart lie at a pole that is too blunt to count as one.
    const Vec2 gap = glm::abs(to - from);
    const bool apart =
        gap.x > kMissingSideShare * chart.limits[0].length() || gap.y > kMissingSideShare * chart.limits[1].length();
    return apart && std::min(glm::distance(stroke.start.point, stroke.end.point),
                             glm::distance(next.start.point, next.end.point)) >
                        100 * glm::distance(chart.at(from).point, chart.at((from + to) / 2.0).point);
}

Cycle cycleOf(const Chart& chart, std::vector<Stroke> strokes, bool directed, double size) {
    putInOrder(strokes, size);
    // A cycle that meets a pole starts there, so that the way along the pole is whatever closes it.
    const auto afterPole = std::ranges::adjacent_find(strokes, [](auto& a, auto& b) { return poleBetween(a, b) >= 0; });
    if (afterPole != strokes.end() && poleBetween(strokes.back(), strokes.front()) < 0)
        std::rotate(strokes.begin(), afterPole + 1, strokes.end());

    Cycle cycle{std::move(strokes)};
    std::vector<Stroke>& all = cycle.strokes;
    const int pole = poleBetween(all.back(), all.front());
    if (chart.period != Vec2(0)) {
        cycle.turn = unwrap(chart, all, directed);
        if (pole >= 0) cycle.turn = Vec2(0);
        if (all.size() > 1 && turnClosedEdge(chart, cycle)) cycle.turn = unwrap(chart, all, directed);
    }
    for (std::size_t i = all.size(); i > 0; --i) {
        const bool closes = i == all.size();
        const Stroke& next = all[closes ? 0 : i];
        const Vec2 to = closes ? next.from() + cycle.turn : next.from();
        if (!needsBridge(chart, all[i - 1], next, to, size)) continue;
        Stroke bridge = straightStroke(chart, all[i - 1].to(), to);
        bridge.isBridge = true;
        bridge.start.pole = bridge.end.pole = poleBetween(all[i - 1], next);
        all.insert(all.begin() + static_cast<std::ptrdiff_t>(i), std::move(bridge));
        if (closes) cycle.pole = pole;
    }
    return cycle;
}

using Twins = std::vector<std::pair<const Stroke*, const Stroke*>>;

/// The strokes that run along one edge, one each way.
Twins twinsIn(const Cycle& cycle) {
    std::vector<const Stroke*> numbered;
    for (const Stroke& stroke : cycle.strokes) {
        if (stroke.edge != kNoEdge) numbered.push_back(&stroke);
    }
    std::ranges::stable_sort(numbered, {}, &Stroke::edge);
    Twins twins;
    for (std::size_t i = 1; i < numbered.size(); ++i) {
        const Stroke& a = *numbered[i - 1];
        const Stroke& b = *numbered[i];
        // The pieces of an edge that was cut share its number too, but follow each other.
        const double mismatch = glm::distance(a.start.point, b.end.point) + glm::distance(a.end.point, b.start.point);
        const bool opposed = a.sense * b.sense < 0 ||
                             (a.sense == 0 && mismatch <= kDoubtShare * glm::distance(a.start.point, a.end.point));
        if (a.edge == b.edge && opposed) twins.emplace_back(&a, &b);
    }
    return twins;
}

Vec2 placeAlong(const Chart& chart, const Stroke& stroke, double share) {
    if (stroke.path == nullptr) return glm::mix(stroke.from(), stroke.to(), share);
    return placeOf(chart, stroke, glm::mix(stroke.samples.front().t, stroke.samples.back().t, share));
}

/// The twins of a file that names no edges and has only curves in space.
Twins twinsInSpace(const Chart& chart, const Cycle& cycle, double size) {
    const auto meet = [&](const Vec3& a, const Vec3& b) { return glm::distance(a, b) <= kSureShare * size; };
    const auto pointAlong = [&](const Stroke& stroke, double share) {
        return chart.at(placeAlong(chart, stroke, share)).point;
    };
    const auto isLoose = [](const Stroke& stroke) {
        return stroke.edge == kNoEdge && !stroke.flat && !stroke.isBridge;
    };
    Twins twins;
    for (auto a = cycle.strokes.begin(); a != cycle.strokes.end(); ++a) {
        for (auto b = a + 1; isLoose(*a) && b != cycle.strokes.end(); ++b) {
            if (!isLoose(*b) || !meet(a->start.point, b->end.point) || !meet(a->end.point, b->start.point)) continue;
            const Vec3 early = pointAlong(*a, 0.25);
            if (meet(early, pointAlong(*b, 0.75)) && !meet(early, a->start.point)) twins.emplace_back(&*a, &*b);
        }
    }
    return twins;
}

/// Takes the first stroke, and then always the one that starts nearest, until the chain's own start is as near.
std::vector<Stroke> takeClosedChain(std::vector<Stroke>& strokes) {
    std::vector<Stroke> chain;
    for (auto next = strokes.begin();;) {
        checkCancelled();
        chain.push_back(std::move(*next));
        strokes.erase(next);
        const auto gapTo = [&](const Stroke& stroke) {
            return glm::distance(chain.back().end.point, stroke.start.point);
        };
        next = std::ranges::min_element(strokes, {}, gapTo);
        if (next == strokes.end() || gapTo(chain.front()) <= gapTo(*next)) return chain;
    }
}

}  // namespace

bool Cycle::hasSeam() const {
    return !twinsIn(*this).empty();
}

Box Cycle::box() const {
    Box all;
    for (const Stroke& stroke : strokes) {
        for (const Sample& sample : stroke.samples) all.add(Vec3(sample.uv, 0));
    }
    return all;
}

std::vector<Vec2> Cycle::polygon() const {
    std::vector<Vec2> points;
    for (const Stroke& stroke : strokes) {
        for (const Sample& sample : stroke.samples) points.push_back(sample.uv);
    }
    return points;
}

void Cycle::shift(Vec2 by) {
    for (Stroke& stroke : strokes) stroke.shift(by);
}

void Cycle::reverse() {
    std::ranges::reverse(strokes);
    for (Stroke& stroke : strokes) stroke.reverse();
    turn = -turn;
    pole = -1;
}

void addCycles(const Chart& chart, std::vector<Stroke> strokes, bool directed, double size,
               std::vector<Cycle>& cycles) {
    // Some files put several closed edges into one bound, with nothing between them.
    const auto isLoneRing = [&](const Stroke& stroke) {
        return glm::distance(stroke.start.point, stroke.end.point) <= kSureShare * size && stroke.samples.size() > 2;
    };
    if (strokes.size() > 1 && std::ranges::all_of(strokes, isLoneRing) &&
        glm::distance(strokes[0].end.point, strokes[1].start.point) > kDoubtShare * size) {
        for (Stroke& stroke : strokes) cycles.push_back(cycleOf(chart, {std::move(stroke)}, directed, size));
        return;
    }
    Cycle cycle = cycleOf(chart, std::move(strokes), directed, size);
    if (chart.period == Vec2(0)) return cycles.push_back(std::move(cycle));
    const Twins twins = directed ? twinsIn(cycle) : twinsInSpace(chart, cycle, size);
    const auto isSlit = [&](const auto& twin) {
        return chart.turnsToward(twin.first->from(), twin.second->to()) == Vec2(0);
    };
    if (twins.empty() || (!cycle.winds() && std::ranges::none_of(twins, isSlit)))
        return cycles.push_back(std::move(cycle));

    // A bound passes a vertex of its seam more than once, so edges that are listed out of order can be chained in ways
    // that bound nothing. Without the seam there is only one way, and the seam still tells which side is meant.
    std::vector<Stroke> rest;
    for (const Stroke& stroke : cycle.strokes) {
        const auto isTwin = [&](const auto& twin) {
            return directed ? twin.first->edge == stroke.edge : twin.first == &stroke || twin.second == &stroke;
        };
        if (!stroke.isBridge && std::ranges::none_of(twins, isTwin)) rest.push_back(stroke);
    }
    while (!rest.empty()) {
        cycles.push_back(cycleOf(chart, takeClosedChain(rest), directed, size));
        if (!directed) cycles.back().onFace = placeAlong(chart, *twins.front().first, 0.5);
    }
}

void passPoleOnTheLeft(const Chart& chart, Cycle& cycle) {
    if (cycle.pole < 0 || cycle.hasSeam()) return;
    const Pole& pole = chart.poles[cycle.pole];
    const int free = 1 - pole.axis;
    Stroke& bridge = cycle.strokes.back();
    if (chart.period[free] == 0 || bridge.flat) return;
    const double ahead = wayAlong(pole) * (bridge.to()[free] - bridge.from()[free]) / chart.period[free];
    if (ahead >= 0 || ahead < kCuspShare - 1) return;
    cycle.turn[free] = wayAlong(pole) * chart.period[free];
    bridge.samples.back().uv += cycle.turn;
}

bool encloses(const Chart& chart, const Cycle& cycle, Vec2 point) {
    constexpr int kMostSplits = 12;
    bool inside = false;
    Vec2 last = cycle.strokes.back().to();
    const auto lineTo = [&](Vec2 next) {
        if ((last.y > point.y) != (next.y > point.y) && (cross2(next - last, point - last) > 0) == (next.y > last.y))
            inside = !inside;
        last = next;
    };
    // Lengths are compared in the cycle's own box, since u and v can have any scale.
    const Box box = cycle.box();
    const Vec2 size = box.max - box.min;
    for (const Stroke& stroke : cycle.strokes) {
        const auto follow = [&](const auto& self, const Sample& from, const Sample& to, int splits) -> void {
            if (stroke.path == nullptr || splits == kMostSplits ||
                distanceToSegment(point / size, from.uv / size, to.uv / size) >
                    glm::length((to.uv - from.uv) / size) / 2)
                return lineTo(to.uv);
            const double t = (from.t + to.t) / 2;
            const Sample middle{t, placeOf(chart, stroke, t)};
            self(self, from, middle, splits + 1);
            self(self, middle, to, splits + 1);
        };
        lineTo(stroke.from());
        for (std::size_t i = 1; i < stroke.samples.size(); ++i)
            follow(follow, stroke.samples[i - 1], stroke.samples[i], 0);
    }
    return inside;
}

double areaOf(const Chart& chart, const Cycle& cycle) {
    constexpr int kFiner = 16;
    const Vec2 origin = cycle.strokes.front().from();
    double doubt = 0;  // What the chords between samples may cut off.
    const auto twiceTheArea = [&](int pieces) {
        double twice = 0;
        Vec2 last(0);
        const auto lineTo = [&](Vec2 uv) { twice += cross2(std::exchange(last, uv - origin), uv - origin); };
        for (const Stroke& stroke : cycle.strokes) {
            const std::vector<Sample>& samples = stroke.samples;
            lineTo(stroke.from());
            for (std::size_t i = 1; i < samples.size(); ++i) {
                for (int k = 1; k < pieces && stroke.path != nullptr; ++k)
                    lineTo(placeOf(chart, stroke, glm::mix(samples[i - 1].t, samples[i].t, 1.0 * k / pieces)));
                lineTo(samples[i].uv);
                if (i > 1)
                    doubt += std::abs(cross2(samples[i].uv - samples[i - 1].uv, samples[i - 1].uv - samples[i - 2].uv));
            }
        }
        return twice;
    };
    double twice = twiceTheArea(1);
    if (std::abs(twice) < doubt / 2) twice = twiceTheArea(kFiner);
    const Box box = cycle.box();
    const Vec3 extent = box.max - box.min;
    return std::abs(twice) <= kRoundingShare * extent.x * extent.y ? 0 : twice / 2;
}

}  // namespace deboor::brep
