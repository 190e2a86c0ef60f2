#include <cstring>

#include "benchmarks/grid_cases.h"
#include "tessellate/live_mesh.h"

namespace deboor::test {
namespace {

/// Times all that a changed knot vector would force again; only the arrays and the grid's indices are reused.
void timeGrid(benchmark::State& state, const GridCase& gridCase, const MeshSettings& base) {
    const Document document = documentOf(gridCase.surface());
    MeshSettings settings = base;
    settings.grid = Grid{kGridSamples, kGridSamples};
    LiveMesh live;
    live.rebuild(document, settings);
    while (state.KeepRunning()) live.rebuild(document, settings);
    const int vertex = 300 * kGridSamples + 700;
    checkGridResult(state, gridCase.surface(), live.mesh().point(vertex), live.mesh().normals[vertex]);
}

void timeFill(benchmark::State& state) {
    Buffer<char> bytes(2 * kGridVertices * sizeof(glm::vec3));
    std::memset(bytes.data(), 0, bytes.size());
    while (state.KeepRunning()) {
        std::memset(bytes.data(), 1, bytes.size());
        benchmark::DoNotOptimize(bytes.data());
        benchmark::ClobberMemory();
    }
}

const Registration kGrids([] {
    for (const GridCase& gridCase : kGridCases) {
        addBenchmark(std::string(gridCase.name) + "/deboor",
                     [&](benchmark::State& state) { timeGrid(state, gridCase, {.threads = 1}); });
    }
    addBenchmark("bicubic/two-threads",
                 [](benchmark::State& state) { timeGrid(state, kGridCases[0], {.threads = 2}); });
    addBenchmark("bicubic/fill", timeFill);
    addRatio({"Bicubic grid: SISL / deboor", "bicubic/sisl", "bicubic/deboor", {50, kInfinity}});
    addRatio({"Bicubic grid: Open CASCADE / deboor", "bicubic/occt", "bicubic/deboor", {100, kInfinity}});
    addRatio({"Bicubic grid: deboor / a plain fill of the same bytes", "bicubic/deboor", "bicubic/fill"});
    addRatio({"Bicubic grid: one thread / two", "bicubic/deboor", "bicubic/two-threads", {1.6, kInfinity}});
    addRatio({"Quintic grid: SISL / deboor", "quintic/sisl", "quintic/deboor", {25, kInfinity}});
    addRatio({"Quintic grid: Open CASCADE / deboor", "quintic/occt", "quintic/deboor"});
    for (const std::string& target : simdTargets()) {
        addBenchmark("bicubic/" + target,
                     [=](benchmark::State& state) { timeGrid(state, kGridCases[0], {.threads = 1, .simd = target}); });
        addRatio({"Bicubic grid: SISL / deboor on " + target, "bicubic/sisl", "bicubic/" + target});
    }
});

}  // namespace
}  // namespace deboor::test
