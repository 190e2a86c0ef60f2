#include "tessellate/trimmed/triangles/band.h"

#include <cmath>
#include <utility>

#include "tessellate/trimmed/triangles/cell_map.h"
#include "tessellate/trimmed/triangles/chart.h"
#include "tessellate/trimmed/triangles/frame.h"
#include "tessellate/trimmed/triangles/ladder.h"
#include "tessellate/trimmed/triangles/seal.h"
#include "tessellate/trimmed/triangles/triangle_error.h"
#include "tessellate/trimmed/triangles/triangulation.h"

namespace deboor {
namespace {

constexpr std::uint32_t kNoVertex = ~0U;

struct BandVertex {
    Vec2 uv{0};
    Vec2 coordinates{0};  ///< In the plan; whole numbers on its lines.
    Vec3 position{0};
    bool hasPosition = false;  ///< Nodes are evaluated here only if a measurement needs them.
    bool isNode = false;
    double displacement = 0;                ///< How far a seam has moved it off the surface.
    std::array<int, 2> neighbours{-1, -1};  ///< The faces across the boundary before and after it.
    bool isCrossing = false;
    std::array<std::uint32_t, 4> output{kNoVertex, kNoVertex, kNoVertex, kNoVertex};  ///< By the sides of creases.
};

class Band {
public:
    Band(const Face& face, const Plan& plan, const std::vector<BoundaryVertex>& boundary,
         const std::optional<Budget>& budget, const Sight* sight)
        : plan_(plan),
          boundary_(boundary),
          budget_(budget),
          sight_(sight),
          sampler_(face.surface),
          chart_(plan, boundary[0].onSurface),
          sense_(senseOf(face.surface, boundary)),
          coordinates_(planCoordinatesOf(plan, boundary)),
          cells_(plan, boundary, coordinates_, sense_),
          layout_(face),
          mesh_(gatherPoints()) {}

    TrimmedLayout build() {
        cells_.writeCore(layout_);
        rim_.reserve(vertices_.size());
        for (int i = 0; i < static_cast<int>(boundary_.size()); ++i) {
            const int next = boundary_[i].next;
            addSegment(sense_ > 0 ? i : next, sense_ > 0 ? next : i, {1, boundary_[i].sealed});
        }
        fenceCore();
        for (int axis = 0; axis < 2; ++axis) {
            if (!plan_.plane && !plan_.lines[axis].allPlain()) followKinks(axis);
        }
        vertices_.resize(vertices_.size() + 3);
        for (const Triangulation::Crossing& crossing : mesh_.crossings()) addCrossing(crossing);
        mesh_.findWindings();
        TrimmedLayout made;
        if (budget_ && !plan_.plane) refine(*budget_, made);
        made.crossed = crossedSegments();
        writeTriangles();
        writeOutline();
        made.layout = std::move(layout_);
        return made;
    }

private:
    GridPoint snap(Vec2 chart) const {
        const Vec2 steps = glm::clamp((chart - chartOrigin_) * chartScale_ + 0.5, 0.0, double{GridPoint::kSide});
        return {static_cast<std::int64_t>(steps.x), static_cast<std::int64_t>(steps.y)};
    }

    std::vector<GridPoint> gatherPoints() {
        std::vector<Vec2> chart;
        vertices_.reserve(2 * boundary_.size() + 3);
        chart.reserve(2 * boundary_.size());
        for (std::size_t i = 0; i < boundary_.size(); ++i) {
            const BoundaryVertex& vertex = boundary_[i];
            vertices_.push_back({vertex.uv,
                                 coordinates_[i],
                                 vertex.position,
                                 true,
                                 false,
                                 glm::distance(vertex.position, vertex.onSurface),
                                 {-1, vertex.neighbour}});
            chart.push_back(chart_.placeOf(vertices_.back().uv, vertex.onSurface));
        }
        for (const BoundaryVertex& vertex : boundary_) vertices_[vertex.next].neighbours[0] = vertex.neighbour;
        for (int row = 1; row + 1 < cells_.rows(); ++row) {
            for (int column = 1; column + 1 < cells_.columns(); ++column) {
                if (!cells_.keeps(row, column) || !cells_.isOnRim(row, column)) continue;
                vertices_.push_back({.uv = {plan_.lines[0].values[row], plan_.lines[1].values[column]},
                                     .coordinates = {row, column},
                                     .isNode = true});
                chart.push_back(chart_.placeOf(vertices_.back().uv, Vec3(0)));
            }
        }
        Box box;
        for (const Vec2& point : chart) box.add(Vec3(point, 0));
        chartOrigin_ = box.min;
        chartScale_ = std::isnormal(box.diagonal()) ? GridPoint::kSide / box.diagonal() : 0;
        std::vector<GridPoint> points;
        points.reserve(chart.size());
        for (const Vec2& point : chart) points.push_back(snap(point));
        return points;
    }

    void addSegment(int from, int to, Triangulation::Mark mark) {
        mesh_.addSegment(from, to, mark);
        rim_.push_back({mark.winding > 0 ? from : to, mark.winding > 0 ? to : from, mark.shared});
    }

    /// The core has the same edge, so in a face that must stay closed a detour needs a patch, as on a seam.
    void addFence(int from, int to, int rise) { addSegment(rise > 0 ? from : to, rise > 0 ? to : from, {1, sealed_}); }

    /// Runs round the core as round a hole, so that the triangulation leaves it out.
    void fenceCore() {
        const auto first = vertices_.begin() + static_cast<int>(boundary_.size());
        for (auto node = first; node != vertices_.end(); ++node) {
            const glm::ivec2 at(node->coordinates);
            const auto index = static_cast<int>(node - vertices_.begin());
            const int here = cells_.isCore(at.x, at.y) ? 1 : 0;
            if (const int rise = here - (cells_.isCore(at.x - 1, at.y) ? 1 : 0); rise != 0)
                addFence(index, index + 1, rise);
            if (const int rise = (cells_.isCore(at.x, at.y - 1) ? 1 : 0) - here; rise != 0) {
                const auto above = std::partition_point(node, vertices_.end(), [&](const BandVertex& v) {
                    return std::pair(v.coordinates.x, v.coordinates.y) < std::pair<double, double>(at.x + 1, at.y);
                });
                addFence(index, static_cast<int>(above - vertices_.begin()), rise);
            }
        }
    }

    LineKind kindAt(const BandVertex& vertex, int axis) const {
        const auto line = static_cast<int>(vertex.coordinates[axis]);
        return vertex.coordinates[axis] == line ? plan_.lines[axis].kindOf(line) : LineKind::Plain;
    }

    void followKinks(int axis) {
        std::vector<int> onKinks;
        for (int i = 0; i < static_cast<int>(vertices_.size()); ++i) {
            if (kindAt(vertices_[i], axis) != LineKind::Plain) onKinks.push_back(i);
        }
        const auto key = [&](int i) {
            return std::tuple(vertices_[i].coordinates[axis], vertices_[i].coordinates[1 - axis], i);
        };
        std::sort(onKinks.begin(), onKinks.end(), [&](int a, int b) { return key(a) < key(b); });
        for (std::size_t i = 1; i < onKinks.size(); ++i) {
            const Vec2 from = vertices_[onKinks[i - 1]].coordinates;
            const Vec2 to = vertices_[onKinks[i]].coordinates;
            // A longer stretch runs through the core or outside the face, unless its nodes were skipped. Triangles
            // across it are then measured, which is enough at a kink but misses the ridge of a crease.
            const glm::ivec2 middle(0.5 * (from + to));
            const bool isBare =
                kindAt(vertices_[onKinks[i]], axis) == LineKind::Crease && cells_.skips(middle.x, middle.y);
            if (from[axis] == to[axis] && (to[1 - axis] - from[1 - axis] < 3 || isBare))
                mesh_.addSegment(onKinks[i - 1], onKinks[i], {});
        }
    }

    BandVertex vertexAt(Vec2 uv) {
        BandVertex vertex{.uv = plan_.clamp(uv)};
        vertex.coordinates = plan_.coordinatesOf(vertex.uv);
        for (int axis = 0; axis < 2; ++axis) {
            const double line = std::round(vertex.coordinates[axis]);
            if (std::abs(vertex.coordinates[axis] - line) > meshing::kOnALine) continue;
            vertex.coordinates[axis] = line;
            vertex.uv[axis] = plan_.lines[axis].values[static_cast<int>(line)];
        }
        return vertex;
    }

    const Vec3& positionOf(int index) {
        BandVertex& vertex = vertices_[index];
        if (!std::exchange(vertex.hasPosition, true)) vertex.position = sampler_.point(vertex.uv);
        return vertex.position;
    }

    /// The sides of the creases through a vertex on which a triangle that reaches toward `inside` lies.
    glm::bvec2 liesBefore(const BandVertex& vertex, Vec2 inside) const {
        return {inside.x < vertex.uv.x && kindAt(vertex, 0) == LineKind::Crease,
                inside.y < vertex.uv.y && kindAt(vertex, 1) == LineKind::Crease};
    }

    Vec3 positionToward(int index, Vec2 inside) {
        if (!plan_.torn || !budget_) return positionOf(index);
        const BandVertex& vertex = vertices_[index];
        const Vec3 own = pointBesideTear(plan_, sampler_, vertex.uv, liesBefore(vertex, inside));
        const bool isAcross = glm::distance(own, positionOf(index)) > vertex.displacement + budget_->displacement();
        return isAcross ? own : vertex.position;
    }

    Vec2 centreOf(const std::array<int, 3>& corners) const {
        return (vertices_[corners[0]].uv + vertices_[corners[1]].uv + vertices_[corners[2]].uv) / 3.0;
    }

    void addCrossing(const Triangulation::Crossing& crossing) {
        const Vec2 from = vertices_[crossing.from].uv;
        BandVertex vertex = vertexAt(from + crossing.fraction * (vertices_[crossing.to].uv - from));
        vertex.isCrossing = true;
        if (plan_.plane) {
            vertex.coordinates = Vec2(0);
            vertex.position = glm::mix(positionOf(crossing.from), positionOf(crossing.to), crossing.fraction);
            vertex.hasPosition = true;
        }
        vertices_.push_back(vertex);
    }

    std::array<int, 3> cornersOf(int triangle) const {
        return {mesh_.corner(3 * triangle), mesh_.corner(3 * triangle + 1), mesh_.corner(3 * triangle + 2)};
    }

    /// An edge between two vertices that the same neighbour has could be in that neighbour too, and four triangles
    /// would meet on it.
    bool shortcutsASeam(int edge) const {
        const BandVertex& a = vertices_[mesh_.corner(edge)];
        const BandVertex& b = vertices_[mesh_.corner(Triangulation::next(edge))];
        const auto inBoth = [&](int face) { return face >= 0 && (face == b.neighbours[0] || face == b.neighbours[1]); };
        return !mesh_.bounds(edge) && (inBoth(a.neighbours[0]) || inBoth(a.neighbours[1]));
    }

    /// Such a part of a segment is no longer the chord that was measured with its border.
    bool endsAtACrossing(int edge) const {
        return vertices_[mesh_.corner(edge)].isCrossing ||
               vertices_[mesh_.corner(Triangulation::next(edge))].isCrossing;
    }

    struct Verdict {
        double error = 0;
        std::optional<Vec2> split;  ///< Where the triangle needs another vertex, if it does.
    };

    /// What the sight asks of a triangle that may lie this far from its surface.
    double toleranceInSight(int triangle, double error) {
        const std::array<int, 3> corners = cornersOf(triangle);
        const std::array points{positionOf(corners[0]), positionOf(corners[1]), positionOf(corners[2])};
        return sight_->toleranceNear(points, error);
    }

    Verdict judgeInSight(int triangle, const Budget& budget) {
        const double finer = sight_ != nullptr ? toleranceInSight(triangle, budget.tolerance) : kInfinity;
        if (finer >= budget.tolerance) return judge(triangle, budget, true);
        const Verdict verdict = judge(triangle, {finer, budget.angle}, false);
        const bool staysUnseen = verdict.split && toleranceInSight(triangle, 2 * verdict.error) == kInfinity;
        return staysUnseen ? judge(triangle, budget, true) : verdict;
    }

    /// Near a fold, a chord from a loose vertex can leave the surface although those between the cell's nodes do not.
    Verdict judgeNearAFold(int triangle, double ofPlan, const Budget& budget) {
        for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
            const int from = mesh_.corner(edge);
            const int to = mesh_.corner(Triangulation::next(edge));
            if (mesh_.bounds(edge) || (vertices_[from].isNode && vertices_[to].isNode)) continue;
            const Vec2 middle = 0.5 * (vertices_[from].uv + vertices_[to].uv);
            const Vec3 point = 0.5 * (positionOf(from) + positionOf(to));
            if (std::abs(heightOver(sampler_, middle, point, budget)) <= budget.limit()) continue;
            const double error = projectedError(sampler_, vertices_[from].uv, vertices_[to].uv, point, budget);
            if (error > budget.limit()) return {error, middle};
        }
        return {ofPlan, std::nullopt};
    }

    Verdict judge(int triangle, const Budget& budget, bool trustsPlan) {
        const std::array<int, 3> corners = cornersOf(triangle);
        const auto middleOf = [&](int edge) {
            return 0.5 * (vertices_[corners[edge]].uv + vertices_[corners[(edge + 1) % 3]].uv);
        };
        Vec2 low(kInfinity);
        Vec2 high(-kInfinity);
        double displacement = 0;
        std::optional<Vec2> onShortcut;
        for (int i = 0; i < 3; ++i) {
            if (!onShortcut && shortcutsASeam(3 * triangle + i)) onShortcut = middleOf(i);
            low = glm::min(low, vertices_[corners[i]].coordinates);
            high = glm::max(high, vertices_[corners[i]].coordinates);
            displacement = std::max(displacement, vertices_[corners[i]].displacement);
        }
        if (const auto known = errorFromPlan(plan_, low, high, displacement, budget); known && trustsPlan)
            return plan_.mayFold && !onShortcut ? judgeNearAFold(triangle, *known, budget)
                                                : Verdict{*known, onShortcut};

        std::array<TriangleCorner, 3> shape;
        const Vec2 centre = centreOf(corners);
        for (int i = 0; i < 3; ++i) {
            shape[i] = {vertices_[corners[i]].uv, positionToward(corners[i], centre),
                        mesh_.bounds(3 * triangle + i) && !endsAtACrossing(3 * triangle + i) ? worstChord_ : kInfinity};
        }
        if (shape[0].position == shape[1].position || shape[1].position == shape[2].position ||
            shape[2].position == shape[0].position)
            return {0, onShortcut};
        const TriangleError error = measureTriangle(sampler_, shape, displacement > budget.displacement(), budget);
        double allowed = std::max(allowedError(low, high, budget), meshing::kUnavoidable * displacement);
        int worstFree = -1;
        for (int i = 0; i < 3; ++i) {
            if (mesh_.bounds(3 * triangle + i)) {
                allowed = std::max(allowed, meshing::kUnavoidable * error.onEdge[i]);
                if (trustsPlan && error.onEdge[i] > budget.tolerance && endsAtACrossing(3 * triangle + i))
                    bentAt_.push_back(middleOf(i));
            } else if (worstFree < 0 || error.onEdge[i] > error.onEdge[worstFree]) {
                worstFree = i;
            }
        }
        if (onShortcut || error.worst <= allowed) return {error.worst, onShortcut};
        const bool onEdge = worstFree >= 0 && error.onEdge[worstFree] > meshing::kErrorOnEdge * error.worst;
        return {error.worst, onEdge ? middleOf(worstFree) : centre};
    }

    void refine(const Budget& budget, TrimmedLayout& made) {
        worstChord_ = std::max(budget.accepted(), plan_.error);
        for (const BoundaryVertex& vertex : boundary_) worstChord_ = std::max(worstChord_, vertex.error);
        std::vector<int> queue;
        queue.reserve(mesh_.triangleCount());
        for (int triangle = 0; triangle < mesh_.triangleCount(); ++triangle) {
            if (mesh_.winding(triangle) > 0) queue.push_back(triangle);
        }
        // The cap is for surfaces that fold over themselves, where no triangle size gives a good measurement.
        const double most = meshing::kMostBandGrowth * static_cast<double>(vertices_.size()) + meshing::kSpareVertices;
        // By triangle: its last verdict, and how far the queue had grown by then. An earlier entry needs no second one.
        std::vector<std::pair<Verdict, std::size_t>> judged(mesh_.triangleCount());
        for (std::size_t done = 0; done < queue.size(); ++done) {
            const int triangle = queue[done];
            if (done < judged[triangle].second) continue;
            judged[triangle] = {mesh_.winding(triangle) > 0 ? judgeInSight(triangle, budget) : Verdict(), queue.size()};
            const std::optional<Vec2> split = judged[triangle].first.split;
            if (!split || static_cast<double>(vertices_.size()) >= most) continue;
            const BandVertex vertex = vertexAt(*split);
            if (mesh_.refine(snap(chart_.placeOf(vertex.uv, Vec3(0))), triangle, queue) < 0) continue;
            judged.resize(mesh_.triangleCount());
            vertices_.push_back(vertex);
            queue.push_back(triangle);
        }
        for (const auto& entry : judged) {
            made.error = std::max(made.error, entry.first.error);
            made.capped = made.capped || (entry.first.split && entry.first.error > budget.tolerance);
        }
    }

    /// The vertex of the layout for a corner of a triangle that lies toward `inside`.
    std::uint32_t outputOf(int index, Vec2 inside) {
        BandVertex& vertex = vertices_[index];
        const glm::bvec2 before = hasCreases_ ? liesBefore(vertex, inside) : glm::bvec2(false);
        std::uint32_t& output = vertex.output[(before.x ? 1 : 0) + (before.y ? 2 : 0)];
        if (output != kNoVertex) return output;
        if (vertex.isNode)
            return output = cells_.vertexOf(layout_.lattice, static_cast<int>(vertex.coordinates.x),
                                            static_cast<int>(vertex.coordinates.y), before);
        output = layout_.vertexCount();
        layout_.loose.push_back(
            {positionToward(index, inside), normalAt(plan_, sampler_, vertex.uv, before), vertex.uv});
        return output;
    }

    void addTriangle(const std::array<int, 3>& corners) {
        for (int i = 0; i < 3; ++i) {
            const BandVertex& a = vertices_[corners[i]];
            const BandVertex& b = vertices_[corners[(i + 1) % 3]];
            // The grid kernel's rounding can part a node from an equal point, and a closed mesh then needs the sliver.
            const bool mayPart = sealed_ && (a.isNode || b.isNode);
            if (&a == &b || (!mayPart && a.hasPosition && b.hasPosition && a.position == b.position)) return;
        }
        const Vec2 inside = hasCreases_ ? centreOf(corners) : Vec2(0);
        layout_.triangles.push_back(
            {outputOf(corners[0], inside), outputOf(corners[1], inside), outputOf(corners[2], inside)});
    }

    /// Each triangle counts as often as the boundary winds round it, and backward if that is the other way, since only
    /// then do the triangles end on the boundary. Free loops that overlap are filled just once.
    std::vector<std::array<int, 3>> trianglesInside() const {
        const bool exact = !mesh_.crossed().empty() || sealed_;
        std::vector<std::array<int, 3>> triangles = mesh_.patches();
        triangles.reserve(triangles.size() + mesh_.triangleCount());
        const bool tangled = !triangles.empty() || !mesh_.crossed().empty();
        for (int triangle = 0; triangle < mesh_.triangleCount(); ++triangle) {
            const int winding = exact ? mesh_.winding(triangle) : std::clamp(mesh_.winding(triangle), 0, 1);
            std::array<int, 3> corners = cornersOf(triangle);
            if (winding < 0) std::swap(corners[1], corners[2]);
            for (int i = 0; i < std::abs(winding); ++i) triangles.push_back(corners);
        }
        if (exact && tangled) {
            for (const std::array<int, 3>& fan : sealingTriangles(triangles, rim_)) triangles.push_back(fan);
        }
        return triangles;
    }

    void writeTriangles() {
        const std::vector<std::array<int, 3>> triangles = trianglesInside();
        layout_.triangles.reserve(triangles.size());
        layout_.loose.reserve(boundary_.size());
        for (const std::array<int, 3>& corners : triangles) addTriangle(corners);
    }

    /// A corner at a pole may be in no triangle. The segment that runs into it then ends on another vertex of the pole.
    void writeOutline() {
        const auto count = static_cast<int>(boundary_.size());
        const auto ownOutput = [&](int index) { return std::ranges::min(vertices_[index].output); };
        const auto isPoint = [&](int from) {
            return boundary_[from].position == boundary_[boundary_[from].next].position;
        };
        layout_.outline.reserve(boundary_.size());
        for (int i = 0; i < count; ++i) {
            int from = i;
            int to = boundary_[i].next;
            if (!isPoint(i)) {
                while (ownOutput(from) == kNoVertex && isPoint(vertexBefore(from))) from = vertexBefore(from);
                while (ownOutput(to) == kNoVertex && isPoint(to)) to = boundary_[to].next;
            }
            const glm::uvec2 ends(ownOutput(from), ownOutput(to));
            if (ends.x != kNoVertex && ends.y != kNoVertex) layout_.outline.push_back(ends);
        }
    }

    int vertexBefore(int index) const {
        if (index > 0 && boundary_[index - 1].next == index) return index - 1;
        int last = index;
        while (boundary_[last].next != index) ++last;
        return last;
    }

    std::vector<int> crossedSegments() const {
        std::vector<int> crossed;
        for (const std::array<int, 2>& ends : mesh_.crossed()) {
            for (int i = 0; i < 2; ++i) {
                if (ends[i] < static_cast<int>(boundary_.size()) && boundary_[ends[i]].next == ends[1 - i] &&
                    boundary_[ends[i]].neighbour >= 0)
                    crossed.push_back(ends[i]);
            }
        }
        for (const Vec2& uv : bentAt_) {
            const auto missOf = [&](const BoundaryVertex& v) {
                return distanceToSegment(uv, v.uv, boundary_[v.next].uv);
            };
            crossed.push_back(static_cast<int>(std::ranges::min_element(boundary_, {}, missOf) - boundary_.begin()));
        }
        return crossed;
    }

    const Plan& plan_;
    const std::vector<BoundaryVertex>& boundary_;
    const std::optional<Budget>& budget_;
    const Sight* sight_;
    const bool hasCreases_ = plan_.lines[0].hasCreases() || plan_.lines[1].hasCreases();
    const bool sealed_ = std::ranges::all_of(boundary_, &BoundaryVertex::sealed);
    SurfaceSampler sampler_;
    Chart chart_;
    int sense_;
    std::vector<Vec2> coordinates_;
    CellMap cells_;
    FaceLayout layout_;
    std::vector<BandVertex> vertices_;  ///< Numbered as in the triangulation: the boundary, then the rim's nodes.
    std::vector<Stitch> rim_;           ///< The boundary, and the fence round the core.
    std::vector<Vec2> bentAt_;          ///< Points on the parts of crossed segments that exceed the budget.
    double worstChord_ = 0;             ///< No segment of the rim is known to stray farther.
    Vec2 chartOrigin_{0};
    double chartScale_ = 0;
    Triangulation mesh_;
};

/// Says why the face breaks the tolerance, if it does although none of its seams is wide and has a warning of its own.
void explainStraying(const std::vector<BoundaryVertex>& boundary, const Budget& budget, TrimmedLayout& made) {
    double error = made.error;
    double squaredShift = 0;
    for (const BoundaryVertex& vertex : boundary) {
        if (vertex.onWideSeam) return;
        const Vec3 shift = vertex.position - vertex.onSurface;
        squaredShift = std::max(squaredShift, glm::dot(shift, shift));
        error = std::max(error, vertex.error);
    }
    const double shift = std::sqrt(squaredShift);
    if (std::max(error, shift) <= budget.tolerance) return;
    if (meshing::kUnavoidable * shift > budget.tolerance) made.cornerShift = shift;
    made.capped = made.capped || error > std::max(budget.tolerance, meshing::kUnavoidable * shift);
}

}  // namespace

TrimmedLayout layOutTrimmed(const Face& face, const Plan& plan, const std::vector<BoundaryVertex>& boundary,
                            const std::optional<Budget>& budget, const Sight* sight) {
    if (boundary.empty()) return {FaceLayout(face)};
    const bool triesLadder = budget && (sight == nullptr || plan.plane);
    std::optional<TrimmedLayout> quick = triesLadder ? layOutLadder(face, plan, boundary, *budget) : std::nullopt;
    if (!quick && budget && sight == nullptr) quick = layOutFrame(face, plan, boundary, *budget);
    TrimmedLayout made = quick ? std::move(*quick) : Band(face, plan, boundary, budget, sight).build();
    if (budget) explainStraying(boundary, *budget, made);
    return made;
}

}  // namespace deboor
