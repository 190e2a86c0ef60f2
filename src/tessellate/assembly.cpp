#include "tessellate/assembly.h"

#include <cmath>

#include "base/memory.h"
#include "base/parallel.h"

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

void resizeArrays(Mesh& mesh, const MeshPart& last) {
    mesh.positions.resize(last.vertices.end());
    mesh.normals.resize(last.vertices.end());
    mesh.parameters.resize(last.vertices.end());
    mesh.objects.resize(last.vertices.end());
    mesh.triangles.resize(last.triangles.end());
    mesh.outline.resize(last.outline.end());
}

void resizeMesh(Mesh& mesh, const MeshPart& last) {
    if (last.vertices.end() > mesh.positions.capacity() || last.triangles.end() > mesh.triangles.capacity() ||
        last.outline.end() > mesh.outline.capacity()) {
        // New arrays need no copy, and take no pages until they are written. If they cannot be had, the old ones stay.
        Mesh larger;
        resizeArrays(larger, last);
        mesh = std::move(larger);
    } else {
        resizeArrays(mesh, last);
    }
}

}  // namespace

void assembleMesh(const Document& document, const std::vector<FaceLayout>& layouts,
                  const std::vector<FaceLayout>& previous, const MeshSettings& settings, Mesh& mesh,
                  const std::optional<Vec3>& chosenOrigin) {
    std::vector<MeshPart> parts;
    parts.reserve(layouts.size());
    MeshPart last;
    for (const FaceLayout& layout : layouts) parts.push_back(last = layout.placedAfter(last));
    const Vec3 origin = chosenOrigin ? *chosenOrigin : originFor(document);
    const bool samePlaces = parts == mesh.parts && origin == mesh.origin && previous.size() == layouts.size() &&
                            mesh.positions.size() == last.vertices.end() &&
                            mesh.triangles.size() == last.triangles.end() && mesh.outline.size() == last.outline.end();
    const std::string purpose =
        fmt::format("for a mesh of {} vertices: use a coarser grid or tolerance", last.vertices.end());
    withMemory(purpose, [&] { resizeMesh(mesh, last); });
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
