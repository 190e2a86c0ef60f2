#include "analysis/inspection.h"
#include "benchmarks/comparison.h"
#include "io/io.h"
#include "spline/primitives.h"
#include "spline/refine.h"
#include "support/paths.h"

namespace deboor::test {
namespace {

/// A torus in 256 patches, as STEP.
std::filesystem::path writePatchedTorus(const ScratchFolder& folder) {
    Surface ring = makeTorus(40, 10);
    for (const Direction direction : kDirections)
        ring = insertKnots(ring, direction, refinementKnots(ring.knots(direction), 4));
    Document document;
    for (const Surface& patch : toBezier(ring)) document.add({Face{patch}});
    save(document, folder / "torus.step");
    return folder / "torus.step";
}

const Registration kInspections([] {
    addBenchmark("inspect/load", [](benchmark::State& state) {
        const ScratchFolder folder;
        const std::filesystem::path file = writePatchedTorus(folder);
        while (state.KeepRunning()) benchmark::DoNotOptimize(load(file));
    });
    addBenchmark("inspect/measure", [](benchmark::State& state) {
        const ScratchFolder folder;
        const Document document = load(writePatchedTorus(folder)).document;
        while (state.KeepRunning()) {
            if (!inspect(document).volume) state.SkipWithError("the torus is not closed");
        }
    });
    addRatio({"256 faces: inspecting / loading from STEP", "inspect/measure", "inspect/load", {0, 1}});
});

}  // namespace
}  // namespace deboor::test
