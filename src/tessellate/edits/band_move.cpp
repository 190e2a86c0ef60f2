#include "tessellate/edits/band_move.h"

#include "tessellate/grid/lattice_nodes.h"
#include "tessellate/trimmed/triangles/chart.h"
#include "tessellate/trimmed/triangles/triangle_error.h"

namespace deboor {
namespace {

/// Whether each vertex of the boundary is still the start of one segment of the outline, between the same faces.
/// Triangles with two equal corners are left out of a layout, so a segment that is a point must stay as it was.
bool outlineStillFits(const FaceLayout& layout, const std::vector<BoundaryVertex>& before,
                      const std::vector<BoundaryVertex>& boundary) {
    if (before.size() != boundary.size() || layout.outline.size() != boundary.size()) return false;
    const std::uint32_t nodes = layout.lattice.vertexCount();
    for (std::size_t i = 0; i < boundary.size(); ++i) {
        const BoundaryVertex& was = before[i];
        const BoundaryVertex& now = boundary[i];
        if (was.uv != now.uv || was.next != now.next || was.neighbour != now.neighbour || was.sealed != now.sealed ||
            (was.position == before[was.next].position) != (now.position == boundary[now.next].position))
            return false;
        const std::uint32_t vertex = layout.outline[i].x;
        if (vertex < nodes || layout.loose[vertex - nodes].uv != now.uv) return false;
    }
    return true;
}

bool holds(const std::optional<Reach>& reach, Vec2 low, Vec2 high) {
    return reach && touch({low.x, high.x}, (*reach)[0]) && touch({low.y, high.y}, (*reach)[1]);
}

}  // namespace

std::optional<TrimmedLayout> moveBand(const Face& face, const Plan& plan, const FaceLayout& layout,
                                      const std::vector<BoundaryVertex>& before,
                                      const std::vector<BoundaryVertex>& boundary, const std::optional<Reach>& reach,
                                      const std::optional<Budget>& budget) {
    // A flat face is triangulated in space, and a vertex on a crease has a copy for each side.
    const auto isCreased = [](const PlanLines& lines) { return std::ranges::count(lines.kinds, LineKind::Crease) > 0; };
    if (plan.plane || std::ranges::any_of(plan.lines, isCreased) || !outlineStillFits(layout, before, boundary))
        return std::nullopt;
    TrimmedLayout made{layout};
    std::vector<LooseVertex>& loose = made.layout.loose;
    const std::uint32_t nodes = layout.lattice.vertexCount();
    SurfaceSampler sampler(face.surface);
    for (LooseVertex& vertex : loose) {
        if (holds(reach, vertex.uv, vertex.uv))
            vertex = {sampler.point(vertex.uv), normalAt(plan, sampler, vertex.uv), vertex.uv};
    }
    for (std::size_t i = 0; i < boundary.size(); ++i)
        loose[layout.outline[i].x - nodes].position = boundary[i].position;
    if (!budget) return made;

    for (const glm::uvec3& corners : layout.triangles) {
        std::array<TriangleCorner, 3> shape;
        bool hasMoved = false;
        for (int i = 0; i < 3; ++i) {
            shape[i].uv = parametersOfVertex(layout, corners[i]);
            if (corners[i] < nodes) continue;
            shape[i].position = loose[corners[i] - nodes].position;
            hasMoved = hasMoved || shape[i].position != layout.loose[corners[i] - nodes].position;
        }
        const Vec2 low = glm::min(shape[0].uv, glm::min(shape[1].uv, shape[2].uv));
        const Vec2 high = glm::max(shape[0].uv, glm::max(shape[1].uv, shape[2].uv));
        if (!hasMoved && !holds(reach, low, high)) continue;
        for (int i = 0; i < 3; ++i) {
            if (corners[i] < nodes) shape[i].position = sampler.point(shape[i].uv);
        }
        const double error = measureTriangle(sampler, shape, true, *budget).worst;
        if (!(error <= allowedError(plan.coordinatesOf(low), plan.coordinatesOf(high), *budget))) return std::nullopt;
        made.error = std::max(made.error, error);
    }
    return made;
}

}  // namespace deboor
