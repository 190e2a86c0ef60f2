#include "tessellate/trimmed/triangles/frame.h"

#include "tessellate/trimmed/triangles/chart.h"
#include "tessellate/trimmed/triangles/triangle_error.h"

namespace deboor {
namespace {

/// Its sides and corners count anticlockwise from the lowest u and v, so even sides run along u.
class Frame {
public:
    Frame(const Face& face, const Plan& plan, const std::vector<BoundaryVertex>& boundary, const Budget& budget)
        : plan_(plan),
          boundary_(boundary),
          budget_(budget),
          sampler_(face.surface),
          made_{FaceLayout(face)},
          last_(plan.lines[0].count() - 1, plan.lines[1].count() - 1) {}

    std::optional<TrimmedLayout> build() {
        if (!findCorners()) return std::nullopt;
        made_.layout.triangles.reserve(boundary_.size() + 2 * static_cast<std::size_t>(last_.x + last_.y));
        for (int side = 0; side < 4; ++side) {
            if (!zip(side)) return std::nullopt;
        }
        writeVertices();
        return std::move(made_);
    }

private:
    struct Vertex {
        std::uint32_t index;  ///< In the layout.
        Vec2 uv;
        Vec2 coordinates;
        std::optional<Vec3> position;  ///< Nodes are evaluated here only if a measurement needs them.
        double displacement = 0;
    };

    /// The node at a corner, on the lines that lie `inset` from the outermost.
    glm::ivec2 cornerNode(int corner, int inset) const {
        return {corner == 1 || corner == 2 ? last_.x - inset : inset, corner >= 2 ? last_.y - inset : inset};
    }
    std::uint32_t indexOf(glm::ivec2 node) const { return (node.x - 1) * (last_.y - 1) + node.y - 1; }
    std::uint32_t nodeCount() const { return (last_.x - 1) * (last_.y - 1); }

    Vertex atNode(glm::ivec2 node) const {
        return {indexOf(node), {plan_.lines[0].values[node.x], plan_.lines[1].values[node.y]}, Vec2(node)};
    }
    Vertex onBoundary(int index) const {
        const BoundaryVertex& vertex = boundary_[index];
        return {nodeCount() + index, vertex.uv, coordinates_[index], vertex.position,
                glm::distance(vertex.position, vertex.onSurface)};
    }

    /// Finds the boundary's vertex at each corner, and says whether it keeps to the sides between them.
    bool findCorners() {
        coordinates_ = planCoordinatesOf(plan_, boundary_);
        for (int corner = 0; corner < 4; ++corner) {
            const Vec2 node = cornerNode(corner, 0);
            const auto isNearer = [&](Vec2 a, Vec2 b) {
                return glm::dot(a - node, a - node) < glm::dot(b - node, b - node);
            };
            corners_[corner] = static_cast<int>(std::min_element(coordinates_.begin(), coordinates_.end(), isNearer) -
                                                coordinates_.begin());
        }
        std::size_t segments = 0;
        for (int side = 0; side < 4; ++side) {
            const int across = 1 - side % 2;
            for (int i = corners_[side];; i = boundary_[i].next, ++segments) {
                if (!(std::abs(coordinates_[i][across] - cornerNode(side, 0)[across]) < meshing::kWidestWobble))
                    return false;
                if (i == corners_[(side + 1) % 4]) break;
            }
        }
        return segments == boundary_.size();
    }

    /// At a sharp corner whose sides curve, the chord from its tip to the nearest node can slide off the face or pass
    /// one of the sides. The plan sees neither.
    bool isSoundCorner(int corner, Vertex& node) {
        const BoundaryVertex& tip = boundary_[corner];
        const Tangents end = sampler_.tangents(node.uv);
        node.position = end.point;
        const Vec3 left = glm::cross(glm::cross(end.du, end.dv), end.point - tip.position);
        const BoundaryVertex& before = corner == 0 ? boundary_.back() : boundary_[corner - 1];
        if (glm::dot(before.position - tip.position, left) < 0 ||
            glm::dot(boundary_[tip.next].position - tip.position, left) > 0)
            return false;
        return std::ranges::all_of(std::array{0.25, 0.5}, [&](double share) {
            const Vec3 point = glm::mix(tip.onSurface, end.point, share);
            return std::abs(heightOver(sampler_, glm::mix(tip.uv, node.uv, share), point, budget_)) <= budget_.limit();
        });
    }

    bool zip(int side) {
        const int axis = side % 2;
        glm::ivec2 step(0);
        step[axis] = side < 2 ? 1 : -1;
        const int lastOuter = corners_[(side + 1) % 4];
        const glm::ivec2 lastNode = cornerNode((side + 1) % 4, 1);
        int at = corners_[side];
        glm::ivec2 node = cornerNode(side, 1);
        Vertex outer = onBoundary(at);
        Vertex inner = atNode(node);
        if (!isSoundCorner(at, inner)) return false;
        while (at != lastOuter || node != lastNode) {
            // The segment whose middle comes first goes first, as Delaunay's rule has it between parallel lines.
            const int next = boundary_[at].next;
            const double ahead = step[axis] * (coordinates_[at][axis] + coordinates_[next][axis] - 2 * node[axis]) - 1;
            const bool outside = node == lastNode || (at != lastOuter && ahead <= meshing::kCellSlack);
            Vertex added = outside ? onBoundary(at = next) : atNode(node += step);
            if (!addTriangle({&outer, &added, &inner})) return false;
            (outside ? outer : inner) = added;
        }
        return true;
    }

    bool addTriangle(const std::array<Vertex*, 3>& corners) {
        const auto [a, b, c] = corners;
        // Along a pole, the triangle has no area in space.
        if (b->index >= nodeCount() && a->position == b->position) return true;
        if (!(cross2(b->uv - a->uv, c->uv - a->uv) > 0)) return false;
        const Vec2 low = glm::min(glm::min(a->coordinates, b->coordinates), c->coordinates);
        const Vec2 high = glm::max(glm::max(a->coordinates, b->coordinates), c->coordinates);
        for (int axis = 0; axis < 2; ++axis) {
            for (int line = std::max(0, static_cast<int>(low[axis])) + 1; line < high[axis]; ++line) {
                if (plan_.lines[axis].kindOf(line) != LineKind::Plain) return false;
            }
        }
        const double displacement = std::max(a->displacement, b->displacement);
        std::optional<double> error = errorFromPlan(plan_, low, high, displacement, budget_);
        if (!error) {
            std::array<TriangleCorner, 3> shape;
            for (int i = 0; i < 3; ++i) {
                std::optional<Vec3>& position = corners[i]->position;
                if (!position) position = sampler_.point(corners[i]->uv);
                shape[i] = {corners[i]->uv, *position};
            }
            error = measureTriangle(sampler_, shape, displacement > budget_.displacement(), budget_).worst;
            if (!(*error <= allowedError(low, high, budget_))) return false;
        }
        made_.error = std::max(made_.error, *error);
        made_.layout.triangles.emplace_back(a->index, b->index, c->index);
        return true;
    }

    void writeVertices() {
        FaceLayout& layout = made_.layout;
        for (int axis = 0; axis < 2; ++axis) {
            std::vector<Sample>& samples = axis == 0 ? layout.lattice.u : layout.lattice.v;
            samples.reserve(last_[axis] + 1);
            for (const double t : plan_.lines[axis].values) samples.push_back({t});
        }
        layout.lattice.runs.reserve(last_.x - 1);
        layout.strips.reserve(last_.x - 2);
        for (int row = 1; row < last_.x; ++row) {
            layout.lattice.runs.push_back({row, 1, last_.y - 1, indexOf({row, 1})});
            if (row > 1 && last_.y > 2)
                layout.strips.push_back(
                    {indexOf({row - 1, 1}), indexOf({row, 1}), static_cast<std::uint32_t>(last_.y - 2)});
        }
        layout.loose.reserve(boundary_.size());
        layout.outline.reserve(boundary_.size());
        for (const BoundaryVertex& vertex : boundary_) {
            layout.outline.emplace_back(layout.vertexCount(), nodeCount() + vertex.next);
            layout.loose.push_back({vertex.position, normalAt(plan_, sampler_, vertex.uv), vertex.uv});
        }
    }

    const Plan& plan_;
    const std::vector<BoundaryVertex>& boundary_;
    const Budget& budget_;
    SurfaceSampler sampler_;
    TrimmedLayout made_;
    glm::ivec2 last_;  ///< The numbers of the plan's last lines.
    std::vector<Vec2> coordinates_;
    std::array<int, 4> corners_{};
};

}  // namespace

std::optional<TrimmedLayout> layOutFrame(const Face& face, const Plan& plan,
                                         const std::vector<BoundaryVertex>& boundary, const Budget& budget) {
    const auto suits = [](const PlanLines& lines) { return lines.count() > 2 && !lines.hasCreases(); };
    if (plan.plane || plan.torn || plan.mayFold || !suits(plan.lines[0]) || !suits(plan.lines[1]) ||
        boundary.back().next != 0)
        return std::nullopt;
    return Frame(face, plan, boundary, budget).build();
}

}  // namespace deboor
