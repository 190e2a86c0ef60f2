#include "io/brep/loops/region.h"

#include <utility>

#include "base/error.h"
#include "base/task.h"
#include "io/brep/loops/seam_cut.h"
#include "io/brep/tolerances.h"

namespace deboor::brep {
namespace {

/// A cycle that does not wind.
struct Ring {
    Cycle cycle;
    double area = 0;
    Box box;

    void shift(Vec2 by) {
        cycle.shift(by);
        box = {box.min + Vec3(by, 0), box.max + Vec3(by, 0)};
    }

    void runAnticlockwise(bool anticlockwise) {
        if (anticlockwise == (area > 0)) return;
        cycle.reverse();
        area = -area;
    }
};

/// Rings may touch, so three points vote.
bool liesInside(const Chart& chart, const Ring& inner, const Ring& outer, Vec2 shift = Vec2(0)) {
    // A box round samples can be a little smaller than its ring.
    const Vec3 slack = (outer.box.max - outer.box.min) / 10.0;
    if (glm::any(glm::lessThan(inner.box.min + Vec3(shift, 0), outer.box.min - slack)) ||
        glm::any(glm::greaterThan(inner.box.max + Vec3(shift, 0), outer.box.max + slack)))
        return false;
    const std::vector<Vec2> points = inner.cycle.polygon();
    int votes = 0;
    for (std::size_t n = 0; n < 3; ++n)
        votes += encloses(chart, outer.cycle, points[n * points.size() / 3] + shift) ? 1 : 0;
    return votes >= 2;
}

void alternateByNesting(const Chart& chart, std::vector<Ring>& rings) {
    for (Ring& ring : rings) {
        checkCancelled();
        const auto holds = [&](const Ring& other) { return &other != &ring && liesInside(chart, ring, other); };
        ring.runAnticlockwise(std::ranges::count_if(rings, holds) % 2 == 0);
    }
    std::stable_partition(rings.begin(), rings.end(), [](const Ring& ring) { return ring.area > 0; });
}

/// A face has one of three forms. It lies inside a ring; or between cycles that wind, as a band; or it is the whole
/// carrier, less its holes.
class Region {
public:
    Region(const Chart& chart, const Patch& patch, std::vector<Cycle> cycles)
        : chart_(chart),
          patch_(patch),
          directed_(patch.keeps == Keeps::Left),
          limits_{kept(0, patch.carrier.inU), kept(1, patch.carrier.inV)} {
        const bool lacksRim = std::ranges::count_if(cycles, &Cycle::winds) % 2 == 1;
        for (Cycle& cycle : cycles) {
            if (directed_ && (lacksRim || chart.isClosedAllRound())) passPoleOnTheLeft(chart, cycle);
            if (cycle.winds()) {
                rims_.push_back(std::move(cycle));
            } else if (const double area = areaOf(chart, cycle); area != 0) {
                const Box box = cycle.box();
                rings_.push_back({std::move(cycle), area, box});
            }
        }
        if (!cycles.empty() && rims_.empty() && rings_.empty() && !chart.isClosedAllRound() &&
            patch.keeps != Keeps::Outside)
            fail("its boundary encloses nothing");
        if (rings_.size() > 1)
            std::ranges::stable_sort(rings_, std::greater(), [](const Ring& ring) { return std::abs(ring.area); });
    }

    /// Angles could lie in any turn. A band starts in the first, and anything else has its middle there.
    std::vector<Cycle> outline() {
        std::vector<Cycle> cycles = outlineInAnyTurn();
        Box box;
        for (const Cycle& cycle : cycles) box.add(cycle.box());
        Vec2 shift(0);
        for (const int axis : {0, 1}) {
            if (!chart_.isAngle[axis] || chart_.keepsTurn[axis] || axis == openedAxis_) continue;
            shift[axis] = -kFullTurn * std::floor(box.centre()[axis] / kFullTurn + kSeamNoise);
        }
        for (Cycle& cycle : cycles) cycle.shift(shift);
        return cycles;
    }

private:
    std::vector<Cycle> outlineInAnyTurn() {
        if (!rims_.empty()) return band();
        if (rings_.empty() || patch_.keeps == Keeps::Outside) return whole();
        const Ring& largest = rings_.front();
        if (const auto& onFace = largest.cycle.onFace; onFace && chart_.isClosedAllRound()) {
            const Vec2 near = *onFace + chart_.turnsToward(*onFace, largest.box.centre());
            if (!encloses(chart_, largest.cycle, near)) return whole();
        }
        const bool onlyHoles = directed_ && std::ranges::all_of(rings_, [](const Ring& ring) { return ring.area < 0; });
        return onlyHoles && chart_.isClosedAllRound() && !largest.cycle.hasSeam() ? whole() : insideLargest();
    }

    Interval kept(int axis, const std::optional<Interval>& stated) const {
        const Interval own = chart_.limits[axis];
        if (!stated) return own;
        return chart_.period[axis] > 0 ? *stated : Interval{own.clamp(stated->min), own.clamp(stated->max)};
    }

    bool goesRound(int axis) const {
        return chart_.period[axis] > 0 && std::abs(limits_[axis].length() / chart_.period[axis] - 1) <= kSeamNoise;
    }

    std::vector<Cycle> withRings(std::vector<Cycle> cycles) {
        for (Ring& ring : rings_) cycles.push_back(std::move(ring.cycle));
        return cycles;
    }

    std::vector<Cycle> insideLargest() {
        // Areas come from samples, so of two rings that are this much alike, the larger may seem the smaller.
        constexpr double kAreasAlike = 0.8;
        if (chart_.period != Vec2(0) && rings_.size() > 1) {
            for (auto ring = rings_.begin() + 1; ring != rings_.end(); ++ring) moveInside(*ring);
            for (const int axis : {0, 1}) {
                if (hasHoleAcrossSeam(axis) && dropSeam(axis)) return band();
            }
        }
        const auto isHole = [](const Ring& ring) { return ring.area < 0; };
        if (rings_.size() == 1) {
            rings_.front().runAnticlockwise(true);
        } else if (!directed_ || isHole(rings_.front()) || !std::all_of(rings_.begin() + 1, rings_.end(), isHole) ||
                   -rings_[1].area > kAreasAlike * rings_[0].area) {
            alternateByNesting(chart_, rings_);
        }
        return withRings({});
    }

    bool hasHoleAcrossSeam(int axis) const {
        const Box& outer = rings_.front().box;
        const double reach = kSeamOverhang * chart_.period[axis];
        return reach > 0 && std::ranges::any_of(rings_, [&](const Ring& ring) {
                   return ring.box.min[axis] < outer.min[axis] - reach || ring.box.max[axis] > outer.max[axis] + reach;
               });
    }

    /// Takes the two sides of the file's seam out of the outer ring, which leaves the rims of a band. False if it does
    /// not.
    bool dropSeam(int axis) {
        const std::vector<Stroke>& strokes = rings_.front().cycle.strokes;
        const auto isSeam = [&](const Stroke& stroke) {
            return stroke.edge != kNoEdge && std::ranges::any_of(strokes, [&](const Stroke& twin) {
                       return twin.edge == stroke.edge && &twin != &stroke &&
                              chart_.turnsToward(twin.to(), stroke.from())[axis] != 0;
                   });
        };
        const auto first = static_cast<std::size_t>(std::ranges::find_if(strokes, isSeam) - strokes.begin());
        if (first == strokes.size()) return false;
        std::vector<Cycle> rims;
        bool afterSeam = true;
        for (std::size_t i = 1; i < strokes.size(); ++i) {
            const Stroke& stroke = strokes[(first + i) % strokes.size()];
            const bool seam = isSeam(stroke);
            if (std::exchange(afterSeam, seam) && !seam) rims.emplace_back();
            if (!seam) rims.back().strokes.push_back(stroke);
        }
        for (Cycle& rim : rims) rim.turn = chart_.turnsToward(rim.strokes.front().from(), rim.strokes.back().to());
        if (rims.size() != 2 || !std::ranges::all_of(rims, &Cycle::winds)) return false;
        rims_ = std::move(rims);
        rings_.erase(rings_.begin());
        return true;
    }

    /// The outer ring can be skewed or go round several times, so the turn nearest its middle need not be inside it.
    void moveInside(Ring& ring) const {
        const Box& around = rings_.front().box;
        ring.shift(chart_.turnsToward(ring.box.centre(), around.centre()));
        if (liesInside(chart_, ring, rings_.front())) return;
        for (const int axis : {0, 1}) {
            if (chart_.period[axis] == 0) continue;
            const double turns =
                std::min<double>(kMostTurns, (around.max[axis] - around.min[axis]) / chart_.period[axis]);
            for (int n = -static_cast<int>(turns) - 1; n <= turns + 1; ++n) {
                Vec2 shift(0);
                shift[axis] = n * chart_.period[axis];
                if (liesInside(chart_, ring, rings_.front(), shift)) return ring.shift(shift);
            }
        }
    }

    /// A level of a closed direction that no ring crosses.
    std::optional<double> clearLevel(int axis) const {
        const double period = chart_.period[axis];
        const auto clearance = [&](double level) {
            double least = period;
            for (const Ring& ring : rings_) {
                const double extent = ring.box.max[axis] - ring.box.min[axis];
                const double past = level - ring.box.max[axis];
                least = std::min(least, period - extent - (past - period * std::floor(past / period + kSeamNoise)));
            }
            return least;
        };
        if (clearance(limits_[axis].min) > 0) return limits_[axis].min;
        for (const Ring& ring : rings_) {
            const double room = clearance(ring.box.max[axis]);
            if (room > 0) return ring.box.max[axis] + room / 2;
        }
        return std::nullopt;
    }

    std::vector<Cycle> whole() {
        for (const Interval& range : limits_) {
            if (!std::isfinite(range.length())) fail("it has no boundary");
            if (!(range.length() > 0)) fail("it has no area");
        }
        for (Ring& ring : rings_) ring.runAnticlockwise(false);
        for (const int axis : {0, 1}) {
            if (!goesRound(axis)) continue;
            Interval across = limits_[1 - axis];
            if (goesRound(1 - axis)) {
                const std::optional<double> level = clearLevel(1 - axis);
                if (!level) continue;
                across = {*level, *level + chart_.period[1 - axis]};
            }
            SeamLine seam{axis, limits_[axis].min};
            seam.turn[axis] = chart_.period[axis];
            const int edge = goesRound(1 - axis) ? kFirstOwnSeam : kNoEdge;
            rims_ = {rimAt(seam, across.min, true, edge), rimAt(seam, across.max, false, edge)};
            return opened(seam, across.at(0.5));
        }
        if (goesRound(0)) fail("its holes leave no line along which it could be opened");

        const auto& [u, v] = limits_;
        const std::array<Vec2, 4> corners{{{u.min, v.min}, {u.max, v.min}, {u.max, v.max}, {u.min, v.max}}};
        Cycle border;
        for (int i = 0; i < 4; ++i) border.strokes.push_back(straightStroke(chart_, corners[i], corners[(i + 1) % 4]));
        for (Ring& ring : rings_) ring.shift(chart_.turnsToward(ring.box.centre(), {u.at(0.5), v.at(0.5)}));
        return withRings({std::move(border)});
    }

    /// Whether a rim has the face on the side where the other parameter grows.
    static bool isLower(const Cycle& rim, int axis) { return (rim.turn[axis] > 0) == (axis == 0); }

    /// A rim along a level of the other parameter, such as a pole.
    Cycle rimAt(const SeamLine& seam, double level, bool lower, int edge = kNoEdge) const {
        Vec2 start(level);
        start[seam.axis] = seam.at;
        Cycle rim{{straightStroke(chart_, start, start + seam.turn, edge)}, seam.turn};
        if (isLower(rim, seam.axis) != lower) rim.reverse();
        return rim;
    }

    /// The mean of the other parameter along a rim, where it meets the seam's line.
    static double levelOf(const Cycle& rim, const SeamLine& seam) {
        const int along = seam.axis;
        const double slope = seam.turn[1 - along] / seam.turn[along];
        const std::vector<Vec2> points = rim.polygon();
        double sum = 0;
        for (std::size_t i = 1; i < points.size(); ++i) {
            const Vec2 middle = (points[i - 1] + points[i]) / 2.0;
            sum += (middle[1 - along] - slope * (middle[along] - seam.at)) * (points[i] - points[i - 1])[along];
        }
        return sum / rim.turn[along];
    }

    /// The vertex nearest to the carrier's own seam, and one that two rims share if there is any: no edge is then cut.
    double seamPlace(int axis) const {
        const double period = chart_.period[axis];
        const double own = chart_.limits[axis].min;
        if (!chart_.cutsToFace || rims_.size() % 2 == 1) return own;
        std::vector<std::pair<double, const Cycle*>> vertices;
        for (const Cycle& rim : rims_) {
            for (const Stroke& stroke : rim.strokes)
                vertices.emplace_back(std::remainder(stroke.to()[axis] - own, period), &rim);
        }
        std::ranges::sort(vertices, {}, [](const auto& vertex) { return std::abs(vertex.first); });
        const auto shared = std::ranges::adjacent_find(vertices, [&](const auto& a, const auto& b) {
            return a.second != b.second && std::abs(std::remainder(a.first - b.first, period)) <= kSeamReach * period;
        });
        const double offset = (shared != vertices.end() ? *shared : vertices.front()).first;
        if (std::abs(offset) <= kRoundingShare * period) return own;
        return own + offset + (offset < 0 ? period : 0);
    }

    /// Whether the face lies above its only rim, by a vertex at a pole, by what is finite, or else by the rim's sense.
    bool liesAbove(const Cycle& rim, const SeamLine& seam) const {
        const int across = 1 - seam.axis;
        const Interval range = limits_[across];
        if (std::isinf(range.min) && std::isinf(range.max)) fail("it has no boundary on one side");
        if (std::isinf(range.length())) return std::isinf(range.min);
        const double level = range.fractionOf(levelOf(rim, seam));
        if (std::min(level, 1 - level) <= kSeamReach) return level < 0.5;
        const bool polesCoincide =
            chart_.poles.size() == 2 &&
            glm::distance(chart_.poles[0].point, chart_.poles[1].point) <=
                kDoubtShare * glm::distance(chart_.poles[0].point, rim.strokes.front().start.point);
        for (const Bound& bound : patch_.bounds) {
            if (!bound.vertex || polesCoincide) continue;
            const double place = range.fractionOf(chart_.locate(*bound.vertex, std::nullopt).uv[across]);
            if (std::min(place, 1 - place) <= kDoubtShare) return place > level;
        }
        if (rim.onFace) return range.fractionOf((*rim.onFace)[across]) > level;
        if (directed_ || chart_.poles.empty()) return isLower(rim, seam.axis);
        // The inside of a rim holds the only pole, or else is the smaller side.
        const bool insideIsAbove = chart_.poles.size() == 1 ? chart_.poles.front().high : level > 0.5;
        if (chart_.poles.size() > 1 && std::abs(level - 0.5) <= kSeamReach) return isLower(rim, seam.axis);
        return insideIsAbove == (patch_.keeps == Keeps::Inside);
    }

    std::vector<Cycle> band() {
        const Vec2 turn = rims_.front().turn;
        const auto isAlike = [&](const Cycle& rim) { return rim.turn == turn || rim.turn == -turn; };
        if (!std::ranges::all_of(rims_, isAlike)) fail("its bounds go round its surface in ways that cross");
        const int axis = turn.x != 0 && (turn.y == 0 || std::abs(turn.x) < 1.5 * chart_.period.x) ? 0 : 1;
        const int across = 1 - axis;
        const SeamLine seam{axis, seamPlace(axis), turn[axis] > 0 ? turn : -turn};
        const auto level = [&](const Cycle& rim) { return levelOf(rim, seam); };

        if (chart_.period[across] > 0) stackRoundTube(seam);
        std::ranges::stable_sort(rims_, {}, level);
        if (rims_.size() % 2 == 1) {
            if (liesAbove(rims_.back(), seam)) {
                rims_.push_back(rimAt(seam, limits_[across].max, false));
            } else {
                rims_.insert(rims_.begin(), rimAt(seam, limits_[across].min, true));
            }
        }
        for (std::size_t i = 0; i < rims_.size(); ++i) {
            if (isLower(rims_[i], axis) != (i % 2 == 0)) rims_[i].reverse();
        }
        for (Ring& ring : rings_) ring.runAnticlockwise(false);
        return opened(seam, (level(rims_.front()) + level(rims_.back())) / 2);
    }

    /// Where the other direction closes too, as on a torus, only their sense tells which side of two rims is meant.
    /// This moves them into the turn that starts at a lower one.
    void stackRoundTube(const SeamLine& seam) {
        const int across = 1 - seam.axis;
        const double period = chart_.period[across];
        if (rims_.size() % 2 == 1) {
            rims_.push_back(rims_.back());
            rims_.back().reverse();
        }
        const auto lower = [&](const Cycle& rim) { return isLower(rim, seam.axis); };
        std::stable_partition(rims_.begin(), rims_.end(), lower);
        const auto turnsAbove = [&](const Cycle& rim) {
            return (levelOf(rim, seam) - levelOf(rims_[0], seam)) / period;
        };
        if (!directed_ || lower(rims_[0]) == lower(rims_.back())) {
            // The file's own seam or parameters say which, or else the narrower band is the likelier.
            const double above = turnsAbove(rims_[1]);
            bool liesBelow = rims_[0].strokes[0].flat ? above < 0 : glm::fract(above) > 0.5;
            if (const auto& onFace = rims_[0].onFace)
                liesBelow = glm::fract(((*onFace)[across] - levelOf(rims_[0], seam)) / period) > glm::fract(above);
            if (liesBelow) std::swap(rims_[0], rims_[1]);
        }
        for (auto rim = rims_.begin() + 1; rim != rims_.end(); ++rim) {
            Vec2 shift(0);
            shift[across] = -period * std::floor(turnsAbove(*rim) - kSeamReach);
            rim->shift(shift);
        }
    }

    /// `middle` is the level halfway across the band.
    std::vector<Cycle> opened(const SeamLine& seam, double middle) {
        openedAxis_ = seam.axis;
        for (Ring& ring : rings_) {
            Vec2 near = ring.box.centre();
            near[1 - seam.axis] =
                middle + (near[seam.axis] - seam.at) * seam.turn[1 - seam.axis] / seam.turn[seam.axis];
            ring.shift(chart_.turnsToward(ring.box.centre(), near));
        }
        return cutOpen(chart_, withRings(std::move(rims_)), seam);
    }

    const Chart& chart_;
    const Patch& patch_;
    bool directed_;
    int openedAxis_ = -1;
    std::array<Interval, 2> limits_;  ///< The chart's, as far as the file keeps them.
    std::vector<Cycle> rims_;         ///< The cycles that wind.
    std::vector<Ring> rings_;         ///< The largest first.
};

}  // namespace

std::vector<Cycle> outlineOf(const Chart& chart, const Patch& patch, std::vector<Cycle> cycles) {
    return Region(chart, patch, std::move(cycles)).outline();
}

}  // namespace deboor::brep
