#include "tessellate/edits/kept_nodes.h"

#include "tessellate/trimmed/sampler.h"

namespace deboor {
namespace {

/// The grid kernel gets through about this many nodes or control points while one node is evaluated on its own.
constexpr std::size_t kKernelLead = 25;

/// For each line, the same one among the old, or -1.
std::vector<int> linesAmong(const std::vector<Sample>& old, const std::vector<Sample>& lines) {
    std::vector<int> found;
    found.reserve(lines.size());
    auto next = old.begin();
    for (const Sample& line : lines) {
        while (next != old.end() && next->t < line.t) ++next;
        found.push_back(next != old.end() && *next == line ? static_cast<int>(next - old.begin()) : -1);
    }
    return found;
}

}  // namespace

KeptNodes::KeptNodes(const FaceLayout& layout, const Mesh& mesh, int object) : lattice_(layout.lattice) {
    const std::uint32_t first = mesh.parts[object].vertices.first;
    positions_.assign(mesh.positions.begin() + first, mesh.positions.begin() + first + lattice_.vertexCount());
    normals_.assign(mesh.normals.begin() + first, mesh.normals.begin() + first + lattice_.vertexCount());
}

bool KeptNodes::write(const Surface& surface, const FaceLayout& layout, int object, Mesh& mesh) const {
    const Lattice& lattice = layout.lattice;
    // Only the kernel gives the two sides of a crease the same bits.
    if (std::ranges::any_of(lattice.u, &Sample::exact) || std::ranges::any_of(lattice.v, &Sample::exact)) return false;
    const std::vector<int> rows = linesAmong(lattice_.u, lattice.u);
    const std::vector<int> columns = linesAmong(lattice_.v, lattice.v);
    const std::size_t most = (surface.points().size() + lattice.vertexCount()) / kKernelLead;
    std::vector<std::pair<std::uint32_t, Vec2>> missing;
    for (const Run& run : lattice.runs) {
        const std::span<const Run> oldRuns = lattice_.runsOfRows(rows[run.row], rows[run.row] + 1);
        auto old = oldRuns.begin();
        for (int i = 0; i < run.count; ++i) {
            const int column = columns[run.first + i];
            while (old != oldRuns.end() && old->first + old->count <= column) ++old;
            const std::uint32_t vertex = mesh.parts[object].vertices.first + run.vertex + i;
            if (old == oldRuns.end() || column < old->first) {
                missing.emplace_back(vertex, Vec2(lattice.u[run.row].t, lattice.v[run.first + i].t));
                continue;
            }
            mesh.positions[vertex] = positions_[old->vertex + (column - old->first)];
            mesh.normals[vertex] = normals_[old->vertex + (column - old->first)];
        }
        if (missing.size() > most) return false;
    }
    SurfaceSampler sampler(surface);
    for (const auto& [vertex, uv] : missing) {
        mesh.positions[vertex] = sampler.point(uv) - mesh.origin;
        mesh.normals[vertex] = (layout.reversed ? -1.0 : 1.0) * sampler.normal(uv);
    }
    return true;
}

}  // namespace deboor
