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
    checkGrid(state, gridCase.surface(), live.mesh());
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

/// `vectors` is how many of three doubles the peer writes for a vertex.
std::string bytesNote(int vectors) {
    return fmt::format("the peer writes {} bytes a vertex, deboor {}", vectors * sizeof(Vec3), 2 * sizeof(glm::vec3));
}

void addPeerRatios(const GridCase& gridCase, double leastOverSisl, double leastOverOcct) {
    const std::string title = gridCase.title;
    const std::string ours = gridCase.nameOf("deboor");
    addRatio({title + ": SISL / deboor", gridCase.nameOf("sisl"), ours, {leastOverSisl, kInfinity}, bytesNote(4)});
    addRatio(
        {title + ": Open CASCADE / deboor", gridCase.nameOf("occt"), ours, {leastOverOcct, kInfinity}, bytesNote(2)});
    addRatio({title + ": deboor / a plain fill of the same bytes", ours, "bicubic/fill"});
}

const Registration kGrids([] {
    for (const GridCase& gridCase : kGridCases)
        addGridBenchmark(gridCase, "deboor",
                         [&](benchmark::State& state) { timeGrid(state, gridCase, {.threads = 1}); });
    addGridBenchmark(kBicubic, "two-threads",
                     [](benchmark::State& state) { timeGrid(state, kBicubic, {.threads = 2}); });
    addGridBenchmark(kBicubic, "fill", timeFill);
    addPeerRatios(kBicubic, 50, 100);
    addPeerRatios(kPolynomial, 0, 0);
    addPeerRatios(kQuintic, 25, 0);
    addRatio({"Bicubic grid: with weights / without", "bicubic/deboor", "polynomial/deboor"});
    addRatio({"Bicubic grid: one thread / two", "bicubic/deboor", "bicubic/two-threads", {1.6, kInfinity}});
    for (const std::string& target : simdTargets()) {
        addGridBenchmark(kBicubic, target,
                         [=](benchmark::State& state) { timeGrid(state, kBicubic, {.threads = 1, .simd = target}); });
        addRatio({"Bicubic grid: SISL / deboor on " + target,
                  "bicubic/sisl",
                  "bicubic/" + target,
                  {0, kInfinity},
                  bytesNote(4)});
    }
});

}  // namespace
}  // namespace deboor::test
