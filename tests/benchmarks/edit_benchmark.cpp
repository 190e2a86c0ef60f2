#include <map>

#include "base/error.h"
#include "benchmarks/grid_cases.h"
#include "edit/scene_editor.h"
#include "model/trims.h"
#include "render/gl/headless_context.h"
#include "render/stage.h"

namespace deboor::test {
namespace {

constexpr int kEditedNetSize = 256;

Document largeSheet() {
    return documentOf(wavySheet(3, kEditedNetSize, kEditedNetSize, true));
}

/// Times `step`, and the meshing and upload that its damage causes, as in a frame of the window.
void timeEdit(benchmark::State& state, bool linkCoincident, SceneDamage (*step)(SceneEditor&, int)) {
    const HeadlessContext context;
    SceneEditor editor{Scene(largeSheet())};
    editor.select({.linkCoincident = linkCoincident});
    Stage stage;
    const MeshSettings settings{.grid = Grid{kGridSamples, kGridSamples}};
    stage.show(editor.scene(), editor.takeDamage(), settings);
    waitForGpu();
    for (int round = 0; state.KeepRunning(); ++round) {
        stage.show(editor.scene(), step(editor, round), settings);
        waitForGpu();
    }
    const Surface& surface = editor.scene().stored(0).face()->surface;
    const Mesh& mesh = stage.meshes.meshOf(0)->live.mesh();
    checkGrid(state, surface, mesh);
    // And one that the edit moves.
    const int vertex = 300 * kGridSamples + 700;
    checkGridVertex(state, surface, 300, 700, {mesh.point(vertex), mesh.normals[vertex]});
    state.counters["bytes"] = static_cast<double>(stage.renderer.stats().bytesUploaded);
}

/// One step of a drag, of a point that shapes the vertex that is checked.
SceneDamage dragPoint(SceneEditor& editor, int round) {
    editor.preview(fmt::format("move-point 75,174 0 0 {}", 1e-4 * (1 + round % 7)));
    return editor.takeDamage();
}

SceneDamage damageEverything(SceneEditor& /*editor*/, int /*round*/) {
    return {.everything = true};
}

/// The large sheet with ripples a few spans long, so that its mesh has more nodes than its net has points.
Document rippledSheet() {
    const Surface sheet = wavySheet(3, kEditedNetSize, kEditedNetSize, true);
    std::vector<ControlPoint> points = sheet.points();
    for (ControlPoint& point : points)
        point.position.z += 0.005 * std::sin(200 * point.position.x) * std::sin(170 * point.position.y);
    return documentOf(Surface(sheet.u(), sheet.v(), points));
}

/// The large sheet with a round hole, a face that fills the hole, and a ruled skirt along one side.
Document largeSheetWithNeighbours() {
    const Surface sheet = wavySheet(3, kEditedNetSize, kEditedNetSize, true);
    const auto circle = [](double sense) {
        std::vector<ControlPoint> points = unitCircle().points();
        for (ControlPoint& point : points)
            point.position = {0.5 + 0.2 * point.position.x, 0.5 + 0.2 * sense * point.position.y, 0};
        return Loop{{Curve(unitCircle().knots(), points), 0}};
    };
    std::vector<ControlPoint> skirt;
    for (const double drop : {0.2, 0.0}) {
        for (int j = 0; j < sheet.columns(); ++j)
            skirt.push_back({sheet.point(0, j).position - Vec3(0, 0, drop), sheet.point(0, j).weight});
    }
    Document document;
    document.add({Face{sheet, {domainLoop(sheet), circle(-1)}}});
    document.add({Face{sheet, {circle(1)}}});
    document.add({Face{{KnotVector::clampedUniform(1, 2), sheet.v(), skirt}}});
    return document;
}

/// A point of the first face that goes up and down again, at the default tolerance.
struct Drag {
    const char* name;
    const char* title;
    Document (*model)();
    const char* point;  ///< Null to time a rebuild.
    double height = 0;
    int steps = 1;  ///< To the top.
    bool linked = false;
};

void timeDrag(benchmark::State& state, const Drag& drag) {
    const HeadlessContext context;
    SceneEditor editor{Scene(drag.model())};
    editor.select({.linkCoincident = drag.linked});
    Stage stage;
    stage.show(editor.scene(), editor.takeDamage(), {});
    waitForGpu();
    std::size_t bytes = 0;
    // Only whole drags are timed, since their steps differ. Each starts from a fresh mesh.
    while (state.KeepRunningBatch(drag.point != nullptr ? 2 * drag.steps : 1)) {
        if (drag.point != nullptr) state.PauseTiming();
        stage.show(editor.scene(), {.everything = true}, {});
        waitForGpu();
        if (drag.point == nullptr) continue;
        state.ResumeTiming();
        for (int step = 0; step < 2 * drag.steps; ++step) {
            const double share = 1 - std::abs(step + 0.5 - drag.steps) / drag.steps;
            editor.preview(fmt::format("move-point {} 0 0 {}", drag.point, share * drag.height));
            stage.show(editor.scene(), editor.takeDamage(), {});
            waitForGpu();
            bytes += stage.renderer.stats().bytesUploaded;
        }
    }
    const Mesh& mesh = stage.meshes.meshOf(0)->live.mesh();
    if (mesh.achievedTolerance > mesh.tolerance) state.SkipWithError("the mesh does not keep its tolerance");
    state.counters["bytes"] = {static_cast<double>(bytes), benchmark::Counter::kAvgIterations};
    state.counters["triangles"] = static_cast<double>(mesh.triangleCount());
}

constexpr Drag kDrags[] = {
    {"inside", "a point nudged", largeSheet, "75,174", 5e-4, 200},
    {"border", "a point of the border", largeSheet, "0,174", 0.01, 20},
    {"long-drag", "a long drag, to 25 spans high and back", largeSheet, "75,174", 0.1, 50},
    {"rippled-drag", "the same on a rippled sheet", rippledSheet, "75,174", 0.1, 50},
    {"rippled-border", "a point of its border", rippledSheet, "0,174", 0.01, 20},
    {"trimmed-inside", "trimmed, with neighbours", largeSheetWithNeighbours, "30,174", 0.01, 20},
    {"trimmed-seam", "the same, on a seam", largeSheetWithNeighbours, "128,179", 0.01, 20, true},
};

void addDrags() {
    const auto add = [](const Drag& drag) {
        std::string name = fmt::format("edit/tolerance/{}", drag.name);
        addBenchmark(name, [=](benchmark::State& state) { timeDrag(state, drag); });
        return name;
    };
    const std::map<Document (*)(), std::string> rebuilds{
        {largeSheet, add({"rebuild", "", largeSheet, nullptr})},
        {rippledSheet, add({"rippled-rebuild", "", rippledSheet, nullptr})},
        {largeSheetWithNeighbours, add({"trimmed-rebuild", "", largeSheetWithNeighbours, nullptr})}};
    for (const Drag& drag : kDrags) {
        addRatio({fmt::format("256 x 256 net to a tolerance: {} / a rebuild", drag.title),
                  add(drag),
                  rebuilds.at(drag.model),
                  {0, 0.02}});
    }
}

/// A drag of one point of one face, among `side` x `side` small faces meshed to a tolerance.
void timeEditAmongFaces(benchmark::State& state, int side, bool linkCoincident) {
    const HeadlessContext context;
    Document document;
    const Surface tile = wavySheet(3, 4, 4, false);
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) document.add({Face{moved(tile, {1.2 * row, 1.2 * column, 0})}});
    }
    SceneEditor editor{Scene(std::move(document))};
    editor.select({.object = side * side / 2 + side / 2, .linkCoincident = linkCoincident});
    Stage stage;
    for (int round = 0; round < 2 || state.KeepRunning(); ++round) {
        editor.preview(fmt::format("move-point 1,2 0 0 {}", 1e-4 * (1 + round % 7)));
        stage.show(editor.scene(), editor.takeDamage(), {.tolerance = 0.005});
        waitForGpu();
    }
}

/// Deletes one of `side` x `side` faces that touch, and adds it again as a new object; one of the two is timed. Each
/// round takes another face, those at the rim included.
void timeAddOrDelete(benchmark::State& state, int side, bool timesAdding) {
    const HeadlessContext context;
    SceneEditor editor{Scene(quilt(side, side))};
    Stage stage;
    const auto show = [&] {
        stage.show(editor.scene(), editor.takeDamage(), {.tolerance = 0.005});
        waitForGpu();
    };
    show();
    const std::size_t triangles = stage.renderer.stats().triangles;
    Random random(7);
    while (state.KeepRunning()) {
        if (timesAdding) state.PauseTiming();
        editor.select({.object = uniformInt(random, 0, side * side - 1)});
        const Object face = *editor.current();
        editor.run("delete");
        show();
        timesAdding ? state.ResumeTiming() : state.PauseTiming();
        editor.run("add", [&](Transaction& edit) { edit.appendObject(face); });
        show();
        if (!timesAdding) state.ResumeTiming();
    }
    // The faces are in another order now, which can change who leads a seam.
    if (std::abs(1 - static_cast<double>(stage.renderer.stats().triangles) / static_cast<double>(triangles)) > 1e-3)
        state.SkipWithError("the mesh is not whole again");
}

const Registration kEdits([] {
    for (const bool adding : {false, true}) {
        const auto name = [&](int side) {
            return fmt::format("edit/{}-among-{}", adding ? "add" : "delete", side * side);
        };
        for (const int side : {10, 100})
            addBenchmark(name(side), [=](benchmark::State& state) { timeAddOrDelete(state, side, adding); });
        addRatio({fmt::format("{} a face among 10,000 that touch / among 100", adding ? "Adding" : "Deleting"),
                  name(100),
                  name(10),
                  {0, 2}});
    }
    for (const bool linked : {false, true}) {
        const auto name = [&](int side) {
            return fmt::format("edit/{}-among-{}", linked ? "linked-move" : "move", side * side);
        };
        for (const int side : {10, 100})
            addBenchmark(name(side), [=](benchmark::State& state) { timeEditAmongFaces(state, side, linked); });
        addRatio({fmt::format("Moving a{} point among 10,000 faces / among 100", linked ? " linked" : ""),
                  name(100),
                  name(10),
                  {0, 2}});
    }
    addBenchmark("edit/rebuild", [](benchmark::State& state) { timeEdit(state, false, damageEverything); });
    addBenchmark("edit/move", [](benchmark::State& state) { timeEdit(state, false, dragPoint); });
    addBenchmark("edit/linked-move", [](benchmark::State& state) { timeEdit(state, true, dragPoint); });
    addRatio({"256 x 256 net: moving a point / a full rebuild", "edit/move", "edit/rebuild", {0, 0.02}});
    addRatio({"The same with coincident points linked", "edit/linked-move", "edit/rebuild", {0, 0.02}});
    addDrags();
});

}  // namespace
}  // namespace deboor::test
