#include "analysis/mesh_error.h"
#include "app/console.h"
#include "app/options.h"
#include "io/files.h"
#include "render/framing.h"
#include "render/headless_context.h"
#include "render/renderer.h"
#include "render/stopwatch.h"
#include "tessellate/parallel.h"

namespace deboor {
namespace {

constexpr int kFewestRepeats = 3;
constexpr int kMostRepeats = 200;
constexpr double kRepeatBudgetMs = 300;
constexpr glm::ivec2 kBenchViewport{1280, 720};

struct BenchRun {
    Backend backend = Backend::Cpu;
    int threads = 0;
    std::size_t vertices = 0;
    std::size_t triangles = 0;
    double tessellateMs = 0;
    std::optional<double> uploadMs;  ///< These two are unknown without OpenGL.
    std::optional<double> drawMs;
    double maxError = 0;
};

/// The least of the times that `measure` returns.
template <typename Measure>
double bestOfSeveral(Measure&& measure) {
    double best = kInfinity;
    double spent = 0;
    for (int count = 0; count < kFewestRepeats || (count < kMostRepeats && spent < kRepeatBudgetMs); ++count) {
        spent += millisecondsOf([&] { best = std::min(best, measure()); });
    }
    return best;
}

BenchRun benchTessellation(const Document& document, const MeshSettings& settings) {
    BenchRun run{.backend = settings.backend};
    withThreads(settings.threads, [&] { run.threads = threadCount(); });
    LiveMesh live;
    run.tessellateMs = bestOfSeveral([&] { return millisecondsOf([&] { live.rebuild(document, settings); }); });
    printWarnings(live.mesh().warnings);
    run.vertices = live.mesh().vertexCount();
    run.triangles = live.mesh().triangleCount();
    run.maxError = measureMeshError(live.mesh(), document);
    return run;
}

void benchGraphics(const Document& document, const MeshSettings& settings, BenchRun& run) {
    Renderer renderer;
    run.uploadMs = bestOfSeveral([&] {
        renderer.sync(document, {.everything = true}, settings);
        return renderer.stats().uploadMs + millisecondsOf(waitForGpu);
    });
    Camera camera{.viewport = kBenchViewport};
    camera.setView(View::Iso);
    camera.fitPoints(pointsToFrame(document, renderer.liveMesh().mesh(), {}, {}));
    run.drawMs = bestOfSeveral([&] {
        return millisecondsOf([&] {
            renderer.draw(camera, {}, {});
            waitForGpu();
        });
    });
}

/// `text` spells the back end's name and `number` each measurement; `unknown` stands for one that was not made.
JsonFields columnsOf(const BenchRun& run, std::string (*text)(std::string_view), std::string (*number)(double),
                     const std::string& unknown) {
    return {{"backend", text(nameOf(run.backend))},
            {"threads", std::to_string(run.threads)},
            {"vertices", std::to_string(run.vertices)},
            {"triangles", std::to_string(run.triangles)},
            {"tessellate_ms", number(run.tessellateMs)},
            {"upload_ms", run.uploadMs ? number(*run.uploadMs) : unknown},
            {"draw_ms", run.drawMs ? number(*run.drawMs) : unknown},
            {"max_error", number(run.maxError)}};
}

enum class TableStyle { Aligned, Csv };

std::string tableOf(const std::vector<BenchRun>& runs, TableStyle style) {
    const bool csv = style == TableStyle::Csv;
    const auto plain = [](std::string_view text) { return std::string(text); };
    const auto rounded = [](double value) { return fmt::format("{:.4g}", value); };
    const auto lineOf = [&](const BenchRun& run, bool heading) {
        std::string line;
        for (const auto& [name, value] : columnsOf(run, plain, csv ? jsonNumber : +rounded, csv ? "" : "-")) {
            const std::string_view cell = heading ? name : value;
            if (csv) {
                line += fmt::format("{}{}", line.empty() ? "" : ",", cell);
            } else {
                const std::size_t width = std::max<std::size_t>(name.size(), 9);
                line += line.empty() ? fmt::format("{:<{}}", cell, width) : fmt::format("  {:>{}}", cell, width);
            }
        }
        return line + '\n';
    };
    std::string table = lineOf({}, true);
    for (const BenchRun& run : runs) table += lineOf(run, false);
    return table;
}

int runBench(const Invocation& invocation) {
    MeshSettings settings = meshSettingsOf(invocation);
    std::vector<Backend> backends;
    for (const std::string& name : invocation.values("--backend")) backends.push_back(parseBackend(name));
    if (backends.empty()) backends.push_back(settings.backend);
    const Document document = loadModel(invocation);

    std::optional<HeadlessContext> context;
    try {
        context.emplace();
    } catch (const Error& error) {
        printWarnings({fmt::format("uploading and drawing are not timed: {}", error.what())});
    }
    std::vector<BenchRun> runs;
    for (const Backend backend : backends) {
        settings.backend = backend;
        runs.push_back(benchTessellation(document, settings));
        if (context) benchGraphics(document, settings, runs.back());
    }

    if (const auto csv = invocation.value("--csv")) writeFileAtomically(*csv, tableOf(runs, TableStyle::Csv));
    if (invocation.json) {
        std::vector<std::string> items;
        items.reserve(runs.size());
        for (const BenchRun& run : runs) items.push_back(jsonObject(columnsOf(run, jsonString, jsonNumber, "null")));
        printJson({{"renderer", context ? jsonString(glRendererName()) : "null"},
                   {"runs", jsonList(items, JsonLayout::Stacked)}});
    } else {
        printText(tableOf(runs, TableStyle::Aligned));
        if (context) {
            printText(fmt::format("Drawn at {}x{} by {}\n", kBenchViewport.x, kBenchViewport.y, glRendererName()));
        }
    }
    return kExitDone;
}

}  // namespace

Subcommand benchCommand() {
    return {"bench",
            "Time tessellating, uploading and drawing, and measure the mesh's error",
            {gridOption(),
             toleranceOption(),
             angleOption(),
             backendOption(Occurs::Repeated),
             threadsOption(),
             {"--csv", "OUT", "Write the runs to this file as well"}},
            runBench};
}

}  // namespace deboor
