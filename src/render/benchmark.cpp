#include "render/benchmark.h"

#include "analysis/mesh_error.h"
#include "base/parallel.h"
#include "base/stopwatch.h"
#include "render/framing.h"
#include "render/gl/gl_objects.h"
#include "render/stage.h"

namespace deboor {
namespace {

constexpr int kFewestRepeats = 3;
constexpr int kMostRepeats = 200;
constexpr double kRepeatBudgetMs = 300;

/// The least of the times that `measure` returns.
template <typename Measure>
double bestOfSeveral(Measure&& measure) {
    double best = kInfinity;
    double spent = 0;
    for (int count = 0; count < kFewestRepeats || (count < kMostRepeats && spent < kRepeatBudgetMs); ++count) {
        checkCancelled();
        spent += millisecondsOf([&] { best = std::min(best, measure()); });
    }
    return best;
}

void describeMesh(const SceneMesh& mesh, const Scene& scene, BenchRun& run) {
    withThreads(run.settings.threads, [&] { run.threads = threadCount(); });
    run.vertices = mesh.vertexCount(scene);
    run.triangles = mesh.triangleCount(scene);
    run.warnings = mesh.warnings();
    for (const int part : scene.partsInUse()) {
        const Mesh& ofPart = *mesh.parts[part];
        const double scale = largestScaleOf(scene, part);
        const Document objects = scene.part(part).indexedById(static_cast<int>(ofPart.parts.size()));
        run.maxError = std::max(run.maxError, scale * measureMeshError(ofPart, objects));
        run.tolerance = std::max(run.tolerance, scale * ofPart.tolerance);
    }
}

Camera wholeView(const Scene& scene, const MeshService& meshes, const DrawOptions& options) {
    Camera camera{.viewport = kBenchViewport};
    camera.setView(View::Iso);
    camera.fitPoints(pointsToFrame(scene, meshes, options, {}));
    return camera;
}

/// By time stamps, since the renderer's own timers cannot nest in another. It returns when the GPU has finished.
template <typename Work>
double gpuMillisecondsOf(Work&& work) {
    constexpr double kMsInNanosecond = 1e-6;
    const std::array<GlObject<glGenQueries, glDeleteQueries>, 2> queries;
    glQueryCounter(queries[0].id(), GL_TIMESTAMP);
    work();
    glQueryCounter(queries[1].id(), GL_TIMESTAMP);
    waitForGpu();
    std::array<GLint64, 2> stamps{};
    for (int i = 0; i < 2; ++i) glGetQueryObjecti64v(queries[i].id(), GL_QUERY_RESULT, &stamps[i]);
    return kMsInNanosecond * static_cast<double>(stamps[1] - stamps[0]);
}

}  // namespace

Percentiles percentilesOf(std::vector<double> values) {
    std::ranges::sort(values);
    const std::size_t count = values.size();
    return {(values[(count - 1) / 2] + values[count / 2]) / 2, values[(95 * count + 99) / 100 - 1], values.back()};
}

BenchRun benchOnCpu(const Scene& scene, const MeshSettings& settings) {
    BenchRun run{settings};
    // The arrays are kept from one repeat to the next, as they are between edits.
    const auto meshes = std::make_shared<std::vector<LiveMesh>>(scene.partCount());
    const auto rebuild = [&] {
        const double tolerance = settings.tolerance ? *settings.tolerance : defaultTolerance(scene);
        forEachPart(scene, scene.partsInUse(), [&](int part) {
            MeshSettings own = settings;
            own.tolerance = tolerance / largestScaleOf(scene, part);
            const Document objects = scene.part(part).indexedById(scene.part(part).idLimit());
            (*meshes)[part].rebuild(objects, own, objectNumbersOf(scene, part, objects.size()));
        });
    };
    run.tessellateMs = bestOfSeveral([&] { return millisecondsOf([&] { withThreads(settings.threads, rebuild); }); });
    SceneMesh made;
    for (const LiveMesh& live : *meshes) made.parts.emplace_back(meshes, &live.mesh());
    describeMesh(made, scene, run);
    return run;
}

BenchRun benchWithGpu(const Scene& scene, const MeshSettings& settings, float pixelError) {
    // On its own, the CPU's work is repeated more often, and finds its caches as an edit would.
    const bool onGpu = needsGpu(settings.backend);
    BenchRun run = onGpu ? BenchRun{.settings = settings, .tessellateMs = kInfinity} : benchOnCpu(scene, settings);
    Stage stage(true);
    stage.renderer.letPatchesFollowView();
    run.uploadMs = bestOfSeveral([&] {
        stage.show(scene, {.everything = true}, settings);
        if (onGpu) run.tessellateMs = std::min(run.tessellateMs, stage.renderer.stats().tessellateMs);
        return stage.renderer.stats().uploadMs;
    });
    const DrawOptions options{.pixelError = pixelError};
    const Camera camera = wholeView(scene, stage.meshes, options);
    stage.renderer.prepare(scene, stage.meshes, options);
    run.drawMs = bestOfSeveral([&] {
        return millisecondsOf([&] {
            stage.renderer.draw(scene, camera, options, {});
            waitForGpu();
        });
    });
    if (onGpu) describeMesh(stage.renderer.readDrawnMesh(stage.meshes, camera, options), scene, run);
    return run;
}

PathTimes benchPath(const Scene& scene, const MeshSettings& settings, float pixelError, const PathRequest& request) {
    SceneEditor editor(scene);
    Stage stage;
    const DrawOptions options{.pixelError = pixelError};
    stage.show(editor.scene(), editor.takeDamage(), settings);
    const PathScript script(request.path, scene, stage.meshes, wholeView(scene, stage.meshes, options));
    // The path starts from a settled picture, whose shaders have been compiled.
    stage.draw(editor.scene(), script.cameraAt(0), options);
    waitForGpu();

    PathTimes times{request};
    std::vector<double> frameMs(request.frames);
    std::vector<double> gpuMs(request.frames);
    for (int frame = 0; frame < request.frames; ++frame) {
        checkCancelled();
        const double share = (frame + 1.0) / request.frames;
        frameMs[frame] = millisecondsOf([&] {
            script.editAt(share, editor);
            const SceneDamage damage = editor.takeDamage();
            // The meshing comes first, so that the GPU's clock does not run through it.
            if (!damage.empty()) stage.meshes.follow(editor.scene(), damage, settings, MeshService::kUntilDone);
            gpuMs[frame] = gpuMillisecondsOf([&] {
                stage.show(editor.scene(), {}, settings);
                stage.drawAtOnce(editor.scene(), script.cameraAt(share), options);
            });
        });
        times.mostTriangles = std::max(times.mostTriangles, stage.renderer.stats().triangles);
        advanceTask(1.0 / request.frames);
    }
    times.settleMs = millisecondsOf(
        [&] { stage.renderer.followView(editor.scene(), stage.meshes, script.cameraAt(1), options, true); });
    times.frameMs = percentilesOf(std::move(frameMs));
    times.gpuMs = percentilesOf(std::move(gpuMs));
    return times;
}

}  // namespace deboor
