#include "tessellate/assembly.h"

#include <cmath>

#include "tessellate/parallel.h"

namespace deboor {
namespace {

/// Zero unless the model is far from there for its size, and then a round number, so that small edits leave it alone.
Vec3 originFor(const Document& document) {
    const Box box = roughBoundsOf(document);
    if (box.diagonal() == 0 || glm::length(box.centre()) <= box.diagonal())
        return box.diagonal() == 0 ? box.centre() : Vec3(0);
    const double step = std::exp2(std::logb(box.diagonal()));
    return glm::round(box.centre() / step) * step;
}

void resizeMesh(Mesh& mesh, const MeshPart& last) {
    const auto resize = [](auto& buffer, std::size_t size) {
        buffer.reserve(size);  // Exactly: resize alone could double the memory.
        buffer.resize(size);
    };
    resize(mesh.positions, last.vertices.end());
    resize(mesh.normals, last.vertices.end());
    resize(mesh.parameters, last.vertices.end());
    resize(mesh.objects, last.vertices.end());
    resize(mesh.triangles, last.triangles.end());
    resize(mesh.outline, last.outline.end());
}

}  // namespace

void assembleMesh(const Document& document, const std::vector<FaceLayout>& layouts,
                  const std::vector<FaceLayout>& previous, const MeshSettings& settings, Mesh& mesh) {
    std::vector<MeshPart> parts;
    parts.reserve(layouts.size());
    MeshPart last;
    for (const FaceLayout& layout : layouts) parts.push_back(last = layout.placedAfter(last));
    const Vec3 origin = originFor(document);
    const bool samePlaces = parts == mesh.parts && origin == mesh.origin && previous.size() == layouts.size() &&
                            mesh.positions.size() == last.vertices.end() &&
                            mesh.triangles.size() == last.triangles.end() && mesh.outline.size() == last.outline.end();
    // Freed first, so that growing neither copies nor holds both at once.
    if (last.vertices.end() > mesh.positions.capacity()) mesh = {};
    resizeMesh(mesh, last);
    mesh.parts = std::move(parts);
    mesh.origin = origin;
    parallelFor(document.size(), [&](int i) {
        const Face* face = document[i].face();
        if (face == nullptr) return;
        if (!samePlaces || layouts[i] != previous[i]) writeLayout(layouts[i], i, mesh);
        if (settings.backend == Backend::Compute) return;
        writeLattice(face->surface, layouts[i], layouts[i].lattice.whole(), i, mesh, settings);
    });
}

}  // namespace deboor
