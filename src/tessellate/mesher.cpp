#include "tessellate/mesher.h"

#include <cmath>

#include "spline/error.h"
#include "spline/limits.h"
#include "tessellate/grid_kernel.h"
#include "tessellate/grid_layout.h"
#include "tessellate/parallel.h"
#include "tessellate/tessellate.h"

namespace deboor {
namespace {

void checkVertexCount(double count) {
    if (count > kMaxMeshVertices) {
        fail("the mesh would have about {:.0f} vertices, over the limit of {}", count, kMaxMeshVertices);
    }
}

FaceLayout layOutObject(const Object& object, const MeshSettings& settings) {
    return object.face() != nullptr ? layOutGrid(*object.face(), settings.grid.value_or(Grid{})) : FaceLayout();
}

/// Zero unless the model is far from there for its size, and then a round number, so that small edits leave it alone.
Vec3 originFor(const Document& document) {
    Box box;
    for (int i = 0; i < document.size(); ++i) box.add(roughBoundsOf(document[i].points()));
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

std::vector<FaceLayout> layOutDocument(const Document& document, const MeshSettings& settings) {
    gridKernelFor(settings.simd);
    const Grid grid = settings.grid.value_or(Grid{});
    if (grid.u < 2 || grid.v < 2) fail("a grid needs at least 2 samples each way, not {}x{}", grid.u, grid.v);
    checkVertexCount(1.0 * grid.u * grid.v * document.faceCount());
    std::vector<FaceLayout> layouts(document.size());
    parallelFor(document.size(), [&](int i) { layouts[i] = layOutObject(document[i], settings); });
    double vertices = 0;
    for (const FaceLayout& layout : layouts) vertices += layout.vertexCount();
    checkVertexCount(vertices);
    return layouts;
}

std::map<int, FaceLayout> layOutAgain(const Document& document, const MeshSettings& settings,
                                      const std::vector<int>& changed) {
    std::map<int, FaceLayout> layouts;
    for (const int object : changed) layouts[object] = layOutObject(document[object], settings);
    return layouts;
}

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
        writeLattice(face->surface, layouts[i], layouts[i].lattice.whole(), i, mesh, settings);
    });
}

Mesh tessellate(const Document& document, const MeshSettings& settings) {
    Mesh mesh;
    withThreads(settings.threads,
                [&] { assembleMesh(document, layOutDocument(document, settings), {}, settings, mesh); });
    return mesh;
}

}  // namespace deboor
