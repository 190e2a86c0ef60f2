#include "tessellate/trimmed/triangles/ladder.h"

#include "tessellate/trimmed/triangles/chart.h"
#include "tessellate/trimmed/triangles/triangle_error.h"

namespace deboor {
namespace {

/// A longer loop in a plane is left to Delaunay's rule, which gives better shapes.
constexpr std::size_t kMostCornersOfAFlatLadder = 64;

class Ladder {
public:
    Ladder(const Face& face, const Plan& plan, const std::vector<BoundaryVertex>& boundary, const Budget& budget)
        : plan_(plan), boundary_(boundary), budget_(budget), sampler_(face.surface), made_{FaceLayout(face)} {
        const Chart chart(plan, boundary[0].onSurface);
        Vec2 low(kInfinity);
        Vec2 high(-kInfinity);
        corners_.reserve(boundary.size());
        Vec2 coordinates(0);
        for (const BoundaryVertex& vertex : boundary) {
            const Vec2 place = chart.placeOf(vertex.uv, vertex.onSurface);
            coordinates = plan.plane ? place : plan.coordinatesOf(vertex.uv, coordinates);
            corners_.push_back({place, coordinates});
            low = glm::min(low, coordinates);
            high = glm::max(high, coordinates);
        }
        const bool isOneCell = !plan.plane && plan.lines[0].count() == plan.lines[1].count();
        const Vec2 extent = isOneCell ? travelInSpace() : high - low;
        axis_ = extent.x >= extent.y ? 0 : 1;
        level_ = meshing::kOnALine * (high - low)[axis_];
    }

    std::optional<TrimmedLayout> build() {
        if (!climb()) return std::nullopt;
        FaceLayout& layout = made_.layout;
        layout.loose.reserve(boundary_.size());
        layout.outline.reserve(boundary_.size());
        for (const BoundaryVertex& vertex : boundary_) {
            layout.outline.emplace_back(layout.loose.size(), vertex.next);
            layout.loose.push_back({vertex.position, glm::vec3(0), vertex.uv});
        }
        findNormals();
        return std::move(made_);
    }

private:
    struct Corner {
        Vec2 place;        ///< In the chart.
        Vec2 coordinates;  ///< In the plan; for a flat face, the place again.
    };

    int count() const { return static_cast<int>(boundary_.size()); }
    int after(int corner) const { return boundary_[corner].next; }
    int before(int corner) const { return (corner == 0 ? count() : corner) - 1; }
    double heightOf(int corner) const { return corners_[corner].coordinates[axis_]; }

    /// How far the boundary runs along u and along v. Rungs must cross a thin face, since one along it could leave it.
    Vec2 travelInSpace() const {
        Vec2 travel(0);
        for (int i = 0; i < count(); ++i) {
            const Vec2 step = glm::abs(corners_[after(i)].coordinates - corners_[i].coordinates);
            travel[step.x >= step.y ? 0 : 1] += glm::distance(boundary_[i].position, boundary_[after(i)].position);
        }
        return travel;
    }

    /// A rung along a straight line of a cone has one normal at both ends.
    void findNormals() {
        std::vector<LooseVertex>& vertices = made_.layout.loose;
        const auto find = [&](LooseVertex& vertex) {
            if (vertex.normal == glm::vec3(0)) vertex.normal = normalAt(plan_, sampler_, vertex.uv);
        };
        for (std::size_t i = 0; plan_.form == Form::Cone && i < made_.layout.triangles.size(); ++i) {
            const glm::uvec3& rung = made_.layout.triangles[i];
            const Vec2 across = corners_[rung.x].coordinates - corners_[rung.y].coordinates;
            if (std::abs(across[plan_.roundAxis]) > meshing::kOnALine) continue;
            find(vertices[rung.x]);
            vertices[rung.y].normal = vertices[rung.x].normal;
        }
        if (plan_.form == Form::Parallelogram) {
            find(vertices[0]);
            for (LooseVertex& vertex : vertices) vertex.normal = vertices[0].normal;
        }
        for (LooseVertex& vertex : vertices) find(vertex);
    }

    bool climb() {
        int ahead = 0;
        for (int i = 1; i < count(); ++i) ahead = heightOf(i) < heightOf(ahead) ? i : ahead;
        // The first rung is the last segment along the foot of the ladder.
        const double foot = heightOf(ahead) + level_;
        for (int i = 0; i < count() && heightOf(after(ahead)) <= foot; ++i) ahead = after(ahead);
        int behind = before(ahead);
        made_.layout.triangles.reserve(count() - 2);
        for (int left = count() - 2; left > 0; --left) {
            bool forward = heightOf(after(ahead)) <= heightOf(before(behind));
            const auto nextOf = [&] { return forward ? after(ahead) : before(behind); };
            if (!isUpright({behind, ahead, nextOf()})) {
                forward = !forward;
                if (!isUpright({behind, ahead, nextOf()})) return false;
            }
            const int next = nextOf();
            if (!plan_.plane && ((left > 1 && shareANeighbour(forward ? behind : ahead, next)) ||
                                 !keepsToBudget({behind, ahead, next})))
                return false;
            made_.layout.triangles.emplace_back(behind, ahead, next);
            (forward ? ahead : behind) = next;
        }
        return true;
    }

    bool isUpright(const std::array<int, 3>& triangle) const {
        std::array<Vec2, 3> sides;
        Vec3 squares;
        for (int i = 0; i < 3; ++i) {
            const int next = triangle[(i + 1) % 3];
            if (boundary_[triangle[i]].position == boundary_[next].position) return false;
            sides[i] = corners_[next].place - corners_[triangle[i]].place;
            squares[i] = glm::dot(sides[i], sides[i]);
        }
        const double twiceArea = cross2(sides[0], sides[1]);
        return twiceArea > 0 && twiceArea * twiceArea * std::max({squares.x, squares.y, squares.z}) >
                                    meshing::kFlattestRung * meshing::kFlattestRung * squares.x * squares.y * squares.z;
    }

    /// That neighbour could have the same rung, and four triangles would meet on it.
    bool shareANeighbour(int a, int b) const {
        const auto touchesB = [&](int face) {
            return face >= 0 && (face == boundary_[b].neighbour || face == boundary_[before(b)].neighbour);
        };
        return touchesB(boundary_[a].neighbour) || touchesB(boundary_[before(a)].neighbour);
    }

    bool keepsToBudget(const std::array<int, 3>& triangle) {
        Vec2 low(kInfinity);
        Vec2 high(-kInfinity);
        double squared = 0;
        for (const int corner : triangle) {
            low = glm::min(low, corners_[corner].coordinates);
            high = glm::max(high, corners_[corner].coordinates);
            const Vec3 shift = boundary_[corner].position - boundary_[corner].onSurface;
            squared = std::max(squared, glm::dot(shift, shift));
        }
        if (!plan_.lines[axis_].allPlain() && !isInOneCell(low, high)) return false;
        const double displacement = std::sqrt(squared);
        std::optional<double> error = errorFromPlan(plan_, low, high, displacement, budget_);
        if (!error) {
            std::array<TriangleCorner, 3> shape;
            for (int i = 0; i < 3; ++i) shape[i] = {boundary_[triangle[i]].uv, boundary_[triangle[i]].position};
            error = measureTriangle(sampler_, shape, displacement > budget_.displacement(), budget_).worst;
            // A triangle that reaches far round a bend can be near the surface, and still lean against it.
            if (*error > allowedError(low, high, budget_) || (high - low)[axis_] > meshing::kOversized) return false;
        }
        made_.error = std::max(made_.error, *error);
        return true;
    }

    const Plan& plan_;
    const std::vector<BoundaryVertex>& boundary_;
    const Budget& budget_;
    SurfaceSampler sampler_;
    TrimmedLayout made_;
    std::vector<Corner> corners_;
    int axis_ = 0;      ///< Along which the ladder rises.
    double level_ = 0;  ///< Heights that differ by less are equal.
};

}  // namespace

std::optional<TrimmedLayout> layOutLadder(const Face& face, const Plan& plan,
                                          const std::vector<BoundaryVertex>& boundary, const Budget& budget) {
    const bool isNarrow = plan.plane ? boundary.size() <= kMostCornersOfAFlatLadder
                                     : std::min(plan.lines[0].count(), plan.lines[1].count()) == 2;
    if (!isNarrow || plan.torn || plan.mayFold || boundary.size() < 3 || boundary.back().next != 0 ||
        plan.lines[0].hasCreases() || plan.lines[1].hasCreases())
        return std::nullopt;
    return Ladder(face, plan, boundary, budget).build();
}

}  // namespace deboor
