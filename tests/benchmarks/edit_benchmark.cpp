#include "benchmarks/grid_cases.h"
#include "model/editor.h"
#include "render/headless_context.h"
#include "render/renderer.h"
#include "spline/error.h"

namespace deboor::test {
namespace {

constexpr int kEditedNetSize = 256;

/// Times `step`, and the meshing and upload that its damage causes, as in a frame of the window.
void timeEdit(benchmark::State& state, bool linkCoincident, Damage (*step)(Editor&, int)) {
    const HeadlessContext context;
    Editor editor(documentOf(wavySheet(3, kEditedNetSize, kEditedNetSize, true)));
    editor.select({.linkCoincident = linkCoincident});
    Renderer renderer;
    const MeshSettings settings{.grid = Grid{kGridSamples, kGridSamples}};
    renderer.sync(editor.document(), editor.takeDamage(), settings);
    waitForGpu();
    for (int round = 0; state.KeepRunning(); ++round) {
        renderer.sync(editor.document(), step(editor, round), settings);
        waitForGpu();
    }
    const Mesh& mesh = renderer.liveMesh().mesh();
    const int vertex = 300 * kGridSamples + 700;
    checkGridResult(state, editor.document()[0].face()->surface, mesh.point(vertex), mesh.normals[vertex]);
    state.counters["bytes"] = static_cast<double>(renderer.stats().bytesUploaded);
}

/// One step of a drag, of a point that shapes the vertex that is checked.
Damage dragPoint(Editor& editor, int round) {
    editor.preview(fmt::format("move-point 75,174 0 0 {}", 1e-4 * (1 + round % 7)));
    return editor.takeDamage();
}

Damage damageEverything(Editor& /*editor*/, int /*round*/) {
    return {.everything = true};
}

const Registration kEdits([] {
    addBenchmark("edit/rebuild", [](benchmark::State& state) { timeEdit(state, false, damageEverything); });
    addBenchmark("edit/move", [](benchmark::State& state) { timeEdit(state, false, dragPoint); });
    addBenchmark("edit/linked-move", [](benchmark::State& state) { timeEdit(state, true, dragPoint); });
    addRatio({"256 x 256 net: moving a point / a full rebuild", "edit/move", "edit/rebuild", {0, 0.02}});
    addRatio({"The same with coincident points linked", "edit/linked-move", "edit/rebuild", {0, 0.02}});
});

}  // namespace
}  // namespace deboor::test
