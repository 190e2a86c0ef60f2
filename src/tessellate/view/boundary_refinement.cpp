#include "tessellate/view/boundary_refinement.h"

#include <utility>

#include "tessellate/view/inner_knots.h"
#include "tessellate/view/view_tolerances.h"

namespace deboor {
namespace {

/// One border, as a side of the chords that are being halved.
class ChordSide {
public:
    ChordSide(const BorderView& view, const FacesInSight& faces, const Refinement& wanted)
        : sampler(view.face, view.plan, view.border),
          view_(view),
          wanted_(wanted),
          surface_(view.face.surface),
          knotLines_{InnerKnots(view.face.surface.u()), InnerKnots(view.face.surface.v())} {
        if (const auto found = faces.find(view.id.face); found != faces.end()) refined_ = &found->second;
        if (const Curve* curve = sampler.trim().curve()) trimKnots_ = InnerKnots(curve->knots());
    }

    const Refinement& wanted() const { return wanted_; }
    bool isInSight() const { return refined_ != nullptr; }

    /// Whether the chord crosses more than one cell because of the lines that were added.
    bool spansAddedLines(const BorderPoint& from, const BorderPoint& to) const {
        constexpr double kMostCells = 1.05;
        if (refined_ == nullptr || !refined_->plan) return false;
        const auto cellsIn = [&](const Plan& plan) {
            return glm::abs(plan.coordinatesOf(to.uv) - plan.coordinatesOf(from.uv));
        };
        const Vec2 room = kMostCells * glm::max(cellsIn(view_.plan), 1.0);
        return glm::any(glm::greaterThan(cellsIn(*refined_->plan), room));
    }

    bool straysInSight(const BorderPoint& from, const BorderPoint& to) {
        std::array points{from.point, to.point, from.point, to.point};
        double sag = 0;
        for (int third = 1; third <= 2 && !view_.border.straight; ++third) {
            points[1 + third] = sampler.at(glm::mix(from.t, to.t, third / 3.0)).point;
            sag =
                std::max(sag, viewing::kHeightOverThirds * distanceToSegment(points[1 + third], from.point, to.point));
        }
        const Interval range{std::min(from.t, to.t), std::max(from.t, to.t)};
        if (!view_.border.straight && std::ssize(trimKnots_.within(range)) > viewing::kMostKnotsSampled)
            sag = std::max(sag, wanted_.givenError);
        const double tolerance = wanted_.sight.toleranceNear(points, 2 * sag);
        const double length = glm::distance(from.point, to.point);
        if (tolerance == kInfinity || length + sag <= tolerance) return false;
        if (length > viewing::kLongestInFloats * tolerance) return true;
        if (tolerance < wanted_.givenError && sag > viewing::kAccepted * tolerance) return true;
        return length > viewing::kTooShortToStray * tolerance && crossesKnotLine(from.uv, to.uv) &&
               glm::distance(surface_.point((from.uv + to.uv) / 2.0), (from.point + to.point) / 2.0) >
                   viewing::kAccepted * tolerance;
    }

    BorderSampler sampler;

private:
    bool crossesKnotLine(Vec2 from, Vec2 to) const {
        const Vec2 low = glm::min(from, to);
        const Vec2 high = glm::max(from, to);
        const auto crosses = [&](int axis) {
            return high[axis] > low[axis] && !knotLines_[axis].within({low[axis], high[axis]}).empty();
        };
        return wanted_.knotLines && !view_.plan.plane && (crosses(0) || crosses(1));
    }

    BorderView view_;
    const Refinement& wanted_;
    SurfaceSampler surface_;
    std::array<InnerKnots, 2> knotLines_;
    InnerKnots trimKnots_;
    const RefinedPlan* refined_ = nullptr;
};

/// The same place on each side of a seam. A free border uses the first alone.
using PlaceOnSides = std::array<BorderPoint, 2>;

/// Adds the places between these two, in order. The first side leads, whichever face is asking.
void halveChord(std::span<ChordSide> sides, const PlaceOnSides& from, const PlaceOnSides& to, int halvings,
                std::vector<PlaceOnSides>& between) {
    constexpr double kPrecisionOfMatch = 1e-7;  // Of the chord.
    bool isTooLong = false;
    for (std::size_t i = 0; i < sides.size() && !isTooLong; ++i) {
        isTooLong = sides[i].isInSight() &&
                    (sides[i].spansAddedLines(from[i], to[i]) || sides[i].straysInSight(from[i], to[i]));
    }
    if (!isTooLong || halvings == viewing::kMostHalvings) return;
    PlaceOnSides middle;
    middle.fill(sides[0].sampler.at((from[0].t + to[0].t) / 2));
    if (sides.size() > 1) {
        middle[1] = sides[1].sampler.nearest(middle[0].point, from[1], to[1],
                                             kPrecisionOfMatch * glm::distance(from[0].point, to[0].point));
    }
    for (std::size_t i = 0; i < sides.size(); ++i) {
        if (!((middle[i].t - from[i].t) * (to[i].t - middle[i].t) > 0)) return;
    }
    sides[0].wanted().countVertices(1);
    halveChord(sides, from, middle, halvings + 1, between);
    between.push_back(middle);
    halveChord(sides, middle, to, halvings + 1, between);
}

class BoundaryRefiner {
public:
    BoundaryRefiner(const Document& document, const Shell& shell, const FacesInSight& faces, const Refinement& wanted,
                    int face)
        : document_(document), shell_(shell), faces_(faces), wanted_(wanted), face_(face) {}

    bool refine(std::vector<BoundaryVertex>& boundary) {
        std::size_t loopStart = 0;
        for (std::size_t i = 0; i < boundary.size(); ++i) {
            add(boundary[i]);
            addBetween(boundary[i], boundary[boundary[i].next]);
            if (boundary[i].next > static_cast<int>(i)) continue;
            finer_.back().next = static_cast<int>(std::exchange(loopStart, finer_.size()));
        }
        const bool changed = hasParted_ || finer_.size() > boundary.size();
        boundary = std::move(finer_);
        return changed;
    }

private:
    /// Faces that were joined across a gap, or over an edge too short for the mesh, part where that would show. A gap
    /// that the file allows stays closed.
    bool parts(const BoundaryVertex& vertex) const {
        const Border& border = shell_[{face_, vertex.border}];
        if (border.trim.edge >= 0 && vertex.neighbour >= 0 && vertex.range.min > border.end(false).t) return false;
        const double shift = glm::distance(vertex.position, vertex.onSurface);
        return shift > border.slack && shift > wanted_.sight.toleranceNear(std::span(&vertex.position, 1), shift) &&
               shift > std::max(slackAcross(vertex.border), slackAcross(border.previous));
    }

    /// A file can state a gap on one side alone, and both have to judge alike.
    double slackAcross(int border) const {
        double slack = 0;
        for (const Claim& claim : shell_[face_].claims[border])
            slack = std::max(slack, shell_[claim.seam->sides[1 - claim.side]].slack);
        return slack;
    }

    void add(BoundaryVertex vertex) {
        if (parts(vertex)) {
            vertex.position = vertex.onSurface;
            hasParted_ = true;
        }
        vertex.next = static_cast<int>(finer_.size()) + 1;
        finer_.push_back(vertex);
    }

    /// Setting a side up takes a pass over its knots, and the chords of one seam follow each other.
    std::span<ChordSide> sidesOf(std::span<const BorderId> ids) {
        if (!std::ranges::equal(ids, ids_)) {
            ids_.assign(ids.begin(), ids.end());
            sides_.clear();
            for (const BorderId id : ids) sides_.emplace_back(shell_.view(document_, id), faces_, wanted_);
        }
        return sides_;
    }

    void addBetween(const BoundaryVertex& start, const BoundaryVertex& end) {
        const std::vector<Claim>& claims = shell_[face_].claims[start.border];
        const auto claim = std::ranges::find_if(claims, [&](const Claim& candidate) {
            return candidate.end(false).t <= start.range.min && start.range.min < candidate.end(true).t;
        });
        std::vector<PlaceOnSides> between;
        if (claim != claims.end()) {
            const Seam& seam = *claim->seam;
            const bool backward = claim->runsBackward();
            const auto isBefore = [&](const BorderPoint& point) {
                return backward ? point.t > start.range.min : point.t <= start.range.min;
            };
            const auto last = std::ranges::partition_point(claim->points(), isBefore) - claim->points().begin();
            halveChord(sidesOf(seam.sides), {seam.points[0][last - 1], seam.points[1][last - 1]},
                       {seam.points[0][last], seam.points[1][last]}, 0, between);
            if (backward) std::ranges::reverse(between);
        } else if (start.position != end.position || !start.sealed) {
            const std::span<ChordSide> side = sidesOf(std::array{BorderId{face_, start.border}});
            halveChord(side, {side[0].sampler.at(start.range.min)}, {side[0].sampler.at(start.range.max)}, 0, between);
        }
        for (const PlaceOnSides& place : between) {
            const BorderPoint& own = place[claim != claims.end() ? claim->side : 0];
            BoundaryVertex vertex = start;
            vertex.uv = own.uv;
            vertex.onSurface = own.point;
            vertex.position = 0.5 * (place[0].point + place[1].point);
            finer_.back().range.max = vertex.range.min = own.t;
            add(vertex);
        }
    }

    const Document& document_;
    const Shell& shell_;
    const FacesInSight& faces_;
    const Refinement& wanted_;
    int face_;
    std::vector<BorderId> ids_;
    std::vector<ChordSide> sides_;
    std::vector<BoundaryVertex> finer_;
    bool hasParted_ = false;
};

}  // namespace

bool refineBoundary(const Document& document, const Shell& shell, const FacesInSight& faces, const Refinement& wanted,
                    int face, std::vector<BoundaryVertex>& boundary) {
    return BoundaryRefiner(document, shell, faces, wanted, face).refine(boundary);
}

}  // namespace deboor
