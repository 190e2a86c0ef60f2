#include "tessellate/face_layout.h"

namespace deboor {

std::uint32_t FaceLayout::triangleCount() const {
    auto count = static_cast<std::uint32_t>(triangles.size());
    for (const Strip& strip : strips) count += 2 * strip.cells;
    return count;
}

MeshPart FaceLayout::placedAfter(const MeshPart& previous) const {
    return {{previous.vertices.end(), vertexCount()},
            {previous.triangles.end(), triangleCount()},
            {previous.outline.end(), static_cast<std::uint32_t>(outline.size())}};
}

void writeLayout(const FaceLayout& layout, int object, Mesh& mesh) {
    const MeshPart& part = mesh.parts[object];
    const std::uint32_t base = part.vertices.first;
    std::fill_n(mesh.objects.data() + base, part.vertices.count, object);

    std::vector<float> scaledV;
    scaledV.reserve(layout.lattice.v.size());
    for (const Sample& sample : layout.lattice.v)
        scaledV.push_back(static_cast<float>(layout.domainV.fractionOf(sample.t)));
    for (const Run& run : layout.lattice.runs) {
        const auto scaledU = static_cast<float>(layout.domainU.fractionOf(layout.lattice.u[run.row].t));
        glm::vec2* out = mesh.parameters.data() + base + run.vertex;
        for (int i = 0; i < run.count; ++i) out[i] = {scaledU, scaledV[run.first + i]};
    }
    std::uint32_t index = base + layout.lattice.vertexCount();
    for (const LooseVertex& vertex : layout.loose) {
        mesh.positions[index] = vertex.position - mesh.origin;
        mesh.normals[index] = layout.reversed ? -vertex.normal : vertex.normal;
        mesh.parameters[index++] = Vec2(layout.domainU.fractionOf(vertex.uv.x), layout.domainV.fractionOf(vertex.uv.y));
    }

    glm::uvec3* triangle = mesh.triangles.data() + part.triangles.first;
    const bool reversed = layout.reversed;
    const auto add = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
        *triangle++ = {base + a, base + (reversed ? c : b), base + (reversed ? b : c)};
    };
    for (const Strip strip : layout.strips) {
        for (std::uint32_t i = 0; i < strip.cells; ++i) {
            add(strip.lower + i, strip.upper + i, strip.upper + i + 1);
            add(strip.lower + i, strip.upper + i + 1, strip.lower + i + 1);
        }
    }
    for (const glm::uvec3& corners : layout.triangles) add(corners.x, corners.y, corners.z);
    glm::uvec2* segment = mesh.outline.data() + part.outline.first;
    for (const glm::uvec2& ends : layout.outline) *segment++ = ends + base;
}

void writeLattice(const Surface& surface, const FaceLayout& layout, const LatticeWindow& window, int object, Mesh& mesh,
                  const MeshSettings& settings) {
    const std::uint32_t base = mesh.parts[object].vertices.first;
    const VertexTarget target{mesh.positions.data() + base, mesh.normals.data() + base, mesh.origin, layout.reversed};
    evaluateLattice(surface, layout.lattice, window, target, settings);
}

}  // namespace deboor
