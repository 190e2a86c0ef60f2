// Trimmed parts at 1e-4 of their diagonal, with all cores on both sides and the same angle limit.
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <TopExp_Explorer.hxx>
#include <glm/trigonometric.hpp>
#include <set>

#include "analysis/mesh_error.h"
#include "benchmarks/comparison.h"
#include "benchmarks/occt_reading.h"
#include "io/io.h"
#include "support/paths.h"
#include "tessellate/tessellate.h"

namespace deboor::test {
namespace {

double partTolerance(const Document& document) {
    return 1e-4 * boundsOf(document).diagonal();
}

void timeOurMesher(benchmark::State& state, const std::filesystem::path& path) {
    const Document document = load(path).document;
    const MeshSettings settings{.tolerance = partTolerance(document)};
    Mesh mesh;
    while (state.KeepRunning()) mesh = tessellate(document, settings);
    state.counters["triangles"] = static_cast<double>(mesh.triangles.size());
    state.counters["error"] = measureMeshError(mesh, document) / mesh.tolerance;
    if (!(state.counters["error"] <= 1)) state.SkipWithError("the mesh is outside the tolerance");
}

void timeOcctMesher(benchmark::State& state, const std::filesystem::path& path) {
    const TopoDS_Shape shape = readWithOcct(path);
    if (!TopExp_Explorer(shape, TopAbs_FACE).More()) return state.SkipWithError("Open CASCADE alone finds no face");
    const double tolerance = partTolerance(load(path).document);
    while (state.KeepRunning()) {
        state.PauseTiming();
        BRepTools::Clean(shape);
        state.ResumeTiming();
        const BRepMesh_IncrementalMesh mesher(shape, tolerance, false, glm::radians(MeshSettings().angleDegrees), true);
    }
    state.counters["triangles"] = occtTriangleCount(shape);
}

const Registration kParts([] {
    std::set<std::filesystem::path> files;
    for (const std::filesystem::path& root :
         {samplesFolder().value_or(""), std::filesystem::path("/usr/share/opencascade/data")}) {
        for (const char* folder : {"iges", "step"}) {
            std::error_code absent;
            for (const auto& entry : std::filesystem::directory_iterator(root / folder, absent))
                files.insert(entry.path());
        }
    }
    // Open CASCADE's plain reader finds no face in this sample. Any other file that is unread fails the run.
    std::erase_if(files, [](const std::filesystem::path& file) { return file.filename() == "pygeo_c172_wing.igs"; });
    for (const std::filesystem::path& file : files) {
        addBenchmark("parts/" + file.stem().string() + "/deboor",
                     [=](benchmark::State& state) { timeOurMesher(state, file); });
        addBenchmark("parts/" + file.stem().string() + "/occt",
                     [=](benchmark::State& state) { timeOcctMesher(state, file); });
    }
    addRatio({"Trimmed parts: BRepMesh / deboor", "parts/*/occt", "parts/*/deboor", {10, kInfinity}});
    addRatio(
        {"Trimmed parts: triangles, deboor / BRepMesh", "parts/*/deboor#triangles", "parts/*/occt#triangles", {0, 2}});
});

}  // namespace
}  // namespace deboor::test
