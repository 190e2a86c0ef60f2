// The first byte chooses what to do, and the rest makes the faces.
#include "analysis/closest_point.h"
#include "analysis/combs.h"
#include "analysis/inspection.h"
#include "analysis/mesh_error.h"
#include "base/parallel.h"
#include "fuzz/targets/face_maker.h"
#include "fuzz/targets/mesh_promises.h"
#include "fuzz/targets/promises.h"
#include "fuzz/targets/targets.h"

namespace deboor::test {
namespace {

void checkSections(const Document& document, int axis) {
    const Box box = boundsOf(document);
    Vec3 normal(0);
    normal[axis] = 1;
    const std::vector<Section> sections = cutSections(document, normal, evenLevels({box.min[axis], box.max[axis]}, 3));
    for (const Section& section : sections) {
        promise(std::isfinite(section.length()), "a section is finite");
        combOf(document[section.object].face()->surface, section, 8);
    }
    sectionCurves(sections, Unit::None);
}

void checkAnalysis(std::string_view bytes, unsigned choice) {
    const Document document = facesFrom(bytes);
    const MeshSettings settings{.threads = 1, .tolerance = defaultTolerance(document)};
    if (!isQuickToMesh(document, settings)) return;
    const Face& face = *document[0].face();
    if (choice % 4 == 0) {
        const ModelInspection found = inspect(document);
        promise(std::isfinite(found.area + found.volume.value_or(0)), "area and volume are finite");
        for (const Join& join : found.joins)
            promise(std::isfinite(join.gap.value + join.angleDegrees.value), "a join's figures are finite");
    } else if (choice % 4 == 1) {
        checkSections(document, static_cast<int>(choice / 4 % 3));
    } else if (choice % 4 == 2) {
        closestPoint(document, boundsOf(document).centre());
        combsOf(face, Direction::U, face.surface.u().domain().at(0.5), 8);
    } else {
        promise(measureMeshError(tessellate(document, fuzzSettings(document, choice / 4)), document) >= 0,
                "the mesh's error is a distance");
    }
}

void checkMesher(std::string_view bytes, unsigned choice) {
    // The third bit is free where the first asks for no grid.
    const bool isSolid = (choice & 5) == 4;
    const Document document = isSolid ? solidFrom(bytes) : facesFrom(bytes);
    const MeshSettings settings = fuzzSettings(document, choice);
    if (!isQuickToMesh(document, settings)) return;
    const Mesh mesh = tessellate(document, settings);
    checkMesh(mesh);
    if (!settings.grid) checkTolerance(mesh, document);
    if (isSolid) checkClosure(mesh);
}

void afterFirstByte(std::string_view bytes, void (*check)(std::string_view, unsigned)) {
    if (!bytes.empty()) accepted([&] { check(bytes.substr(1), static_cast<unsigned char>(bytes[0])); });
}

}  // namespace

void fuzzMesher(std::string_view bytes) {
    afterFirstByte(bytes, checkMesher);
}

void fuzzAnalysis(std::string_view bytes) {
    withThreads(1, [&] { afterFirstByte(bytes, checkAnalysis); });
}

}  // namespace deboor::test
