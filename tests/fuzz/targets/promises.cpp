#include "fuzz/targets/promises.h"

#include <cmath>
#include <glm/trigonometric.hpp>

#include "tessellate/trimmed/plan.h"

namespace deboor::test {

MeshSettings fuzzSettings(const Document& document, unsigned choice) {
    MeshSettings settings{.threads = 1, .angleDegrees = 60};
    settings.tolerance = defaultTolerance(document) * ((choice & 2) != 0 ? 10 : 100);
    if ((choice & 1) != 0)
        settings.grid = {2 + static_cast<int>(choice / 4 % 8), 2 + static_cast<int>(choice / 32 % 8)};
    return settings;
}

bool isQuickToMesh(const Document& document, const MeshSettings& settings) {
    const Budget budget{settings.tolerance.value_or(1), glm::radians(settings.angleDegrees)};
    double nodes = 0;
    for (int i = 0; i < document.size(); ++i) {
        if (const Face* face = document[i].face()) nodes += planForTolerance(*face, budget).nodeCount;
    }
    return !(nodes > 20'000);
}

void checkMeshing(const Document& document, unsigned choice) {
    const MeshSettings settings = fuzzSettings(document, choice);
    accepted([&] {
        if (isQuickToMesh(document, settings)) checkMesh(tessellate(document, settings));
    });
}

void checkMesh(const Mesh& mesh) {
    for (const MeshPart& part : mesh.parts) {
        promise(part.vertices.end() <= mesh.positions.size() && part.triangles.end() <= mesh.triangles.size() &&
                    part.outline.end() <= mesh.outline.size(),
                "a part lies inside the arrays");
        for (std::uint32_t i = part.vertices.first; i < part.vertices.end(); ++i) {
            promise(std::isfinite(glm::length(mesh.point(i))), "positions are finite");
            promise(std::isfinite(glm::length(mesh.parameters[i])), "parameters are finite");
            promise(std::abs(glm::length(mesh.normals[i]) - 1) < 0.01F, "normals have unit length");
        }
        const auto checkIndices = [&](const auto& elements, IndexRange range) {
            for (std::uint32_t i = range.first; i < range.end(); ++i) {
                for (int k = 0; k < elements[i].length(); ++k)
                    promise(elements[i][k] - part.vertices.first < part.vertices.count, "indices stay in their part");
            }
        };
        checkIndices(mesh.triangles, part.triangles);
        checkIndices(mesh.outline, part.outline);
    }
}

}  // namespace deboor::test
