#include <climits>

#include "app/console.h"
#include "app/options.h"
#include "base/system/files.h"
#include "base/system/machine.h"
#include "base/text.h"
#include "render/benchmark.h"
#include "render/gl/driver.h"
#include "render/gl/headless_context.h"
#include "render/renderer.h"

namespace deboor {
namespace {

constexpr int kMostSweepSteps = 12;

/// `text` spells the back end's name and `number` each measurement; `unknown` stands for one that was not made.
JsonFields columnsOf(const BenchRun& run, std::string (*text)(std::string_view), std::string (*number)(double),
                     const std::string& unknown) {
    const std::optional<Grid>& grid = run.settings.grid;
    return {{"backend", text(nameOf(run.settings.backend))},
            {"threads", std::to_string(run.threads)},
            {"vertices", std::to_string(run.vertices)},
            {"triangles", std::to_string(run.triangles)},
            {"tessellate_ms", number(run.tessellateMs)},
            {"upload_ms", run.uploadMs ? number(*run.uploadMs) : unknown},
            {"draw_ms", run.drawMs ? number(*run.drawMs) : unknown},
            {"max_error", number(run.maxError)},
            {"grid", grid ? text(fmt::format("{}x{}", grid->u, grid->v)) : unknown},
            {"tolerance", grid ? unknown : number(run.tolerance)}};
}

JsonFields pathFieldsOf(const PathTimes& times) {
    const auto spread = [](const Percentiles& ms) {
        return jsonObject(
            {{"median", jsonNumber(ms.median)}, {"p95", jsonNumber(ms.p95)}, {"max", jsonNumber(ms.max)}});
    };
    return {{"path", jsonString(nameOf(times.request.path))},
            {"frames", std::to_string(times.request.frames)},
            {"frame_ms", spread(times.frameMs)},
            {"gpu_ms", spread(times.gpuMs)},
            {"most_triangles", std::to_string(times.mostTriangles)},
            {"settle_ms", jsonNumber(times.settleMs)}};
}

JsonFields pathColumnsOf(const PathTimes& times, std::string (*number)(double)) {
    return {{"path", nameOf(times.request.path)},
            {"frames", std::to_string(times.request.frames)},
            {"frame_ms_median", number(times.frameMs.median)},
            {"frame_ms_p95", number(times.frameMs.p95)},
            {"frame_ms_max", number(times.frameMs.max)},
            {"gpu_ms_median", number(times.gpuMs.median)},
            {"gpu_ms_p95", number(times.gpuMs.p95)},
            {"gpu_ms_max", number(times.gpuMs.max)},
            {"most_triangles", std::to_string(times.mostTriangles)},
            {"settle_ms", number(times.settleMs)}};
}

JsonFields followedBy(JsonFields fields, const JsonFields& more) {
    fields.insert(fields.end(), more.begin(), more.end());
    return fields;
}

enum class TableStyle { Aligned, Csv };

std::string csvQuoted(std::string_view text) {
    std::string quoted = "\"";
    for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
    return quoted + '"';
}

/// The rows have the same names, which head the table.
std::string tableOf(const std::vector<JsonFields>& rows, TableStyle style) {
    const auto lineOf = [&](const JsonFields& row, bool heading) {
        std::string line;
        for (const auto& [name, value] : row) {
            const std::string_view cell = heading ? name : value;
            if (style == TableStyle::Csv) {
                line += fmt::format("{}{}", line.empty() ? "" : ",", cell);
            } else {
                const std::size_t width = std::max<std::size_t>(name.size(), 9);
                line += line.empty() ? fmt::format("{:<{}}", cell, width) : fmt::format("  {:>{}}", cell, width);
            }
        }
        return line + '\n';
    };
    std::string table = rows.empty() ? "" : lineOf(rows.front(), true);
    for (const JsonFields& row : rows) table += lineOf(row, false);
    return table;
}

std::string plainCell(std::string_view text) {
    return std::string(text);
}

/// Each line ends with `machine`, so that tables from several machines can be joined.
std::string csvOf(const std::vector<BenchRun>& runs, const JsonFields& machine) {
    std::vector<JsonFields> rows;
    for (const BenchRun& run : runs) {
        JsonFields& row = rows.emplace_back(columnsOf(run, plainCell, jsonNumber, ""));
        if (run.path) row = followedBy(row, pathColumnsOf(*run.path, jsonNumber));
        for (const auto& [name, value] : machine) row.emplace_back(name, csvQuoted(value));
    }
    return tableOf(rows, TableStyle::Csv);
}

/// The paths get a table of their own, since one would be too wide for a terminal.
std::string textOf(const std::vector<BenchRun>& runs) {
    const auto rounded = [](double value) { return fmt::format("{:.4g}", value); };
    std::vector<JsonFields> rows;
    std::vector<JsonFields> paths;
    for (const BenchRun& run : runs) {
        rows.push_back(columnsOf(run, plainCell, rounded, "-"));
        if (run.path) paths.push_back(followedBy({rows.back().front()}, pathColumnsOf(*run.path, rounded)));
    }
    return tableOf(rows, TableStyle::Aligned) + (paths.empty() ? "" : "\n") + tableOf(paths, TableStyle::Aligned);
}

std::optional<PathRequest> pathRequestOf(const Invocation& invocation) {
    const std::optional<std::string> name = invocation.value("--path");
    const std::optional<std::string> frames = invocation.value("--frames");
    if (!name && frames) throw UsageError("--frames needs --path");
    if (!name) return std::nullopt;
    const BenchPath* path = std::ranges::find_if(kBenchPaths, [&](BenchPath one) { return *name == nameOf(one); });
    if (path == std::end(kBenchPaths))
        throw UsageError(fmt::format("--path: expected orbit, zoom or drag, but found {}", excerpt(*name)));
    PathRequest request{*path};
    if (frames)
        request.frames = asUsage("--frames", [&] { return readInteger(*frames, "the count", 1, kMostPathFrames); });
    return request;
}

std::string simdOf(const Invocation& invocation) {
    const std::vector<std::string> targets = simdTargets();
    std::string name = invocation.value("--simd").value_or(targets.front());
    if (std::find(targets.begin(), targets.end(), name) == targets.end())
        throw UsageError(fmt::format("--simd: this machine has {}, but not {}", joined(targets, ", "), excerpt(name)));
    return name;
}

/// `all` leaves out, with a warning, those that cannot run; one that is named is an Error.
std::vector<Backend> backendsToRun(const std::vector<Backend>& named, bool all, const Scene& scene, bool hasContext) {
    std::vector<Backend> backends;
    for (const Backend backend : all ? std::span<const Backend>(kBackends) : named) {
        const std::string reason = hasContext || !needsGpu(backend)
                                       ? whyUnavailable(backend, scene)
                                       : fmt::format("the {} back end cannot run without OpenGL", nameOf(backend));
        if (reason.empty()) {
            backends.push_back(backend);
        } else if (all) {
            printWarnings({reason});
        } else {
            throw Error(reason);
        }
    }
    return backends;
}

/// Twice the samples each way, and so about four times the triangles.
void doubleResolution(MeshSettings& settings, float& pixelError, const Scene& scene) {
    pixelError /= 4;
    if (std::optional<Grid>& grid = settings.grid) {
        grid = Grid{2 * std::min(grid->u, INT_MAX / 2), 2 * std::min(grid->v, INT_MAX / 2)};
    } else {
        settings.tolerance = settings.tolerance.value_or(defaultTolerance(scene)) / 4;
    }
}

int runBench(const Invocation& invocation) {
    MeshSettings settings = meshSettingsOf(invocation);
    settings.simd = simdOf(invocation);
    float pixelError = pixelErrorOf(invocation);
    const int steps = asUsage("--sweep", [&] {
        return readInteger(invocation.value("--sweep").value_or("1"), "the count", 1, kMostSweepSteps);
    });
    const std::optional<PathRequest> path = pathRequestOf(invocation);
    std::vector<Backend> named;
    for (const std::string& name : invocation.values("--backend")) {
        if (name != "all") named.push_back(parseBackend(name));
    }
    const bool all = named.size() < invocation.values("--backend").size();
    if (named.empty()) named.push_back(settings.backend);
    const Scene scene = loadModel(invocation);

    std::optional<HeadlessContext> context;
    try {
        context.emplace();
    } catch (const Error& error) {
        if (path) fail(error.kind(), "--path draws frames, but {}", error.what());
        printWarnings({fmt::format("uploading and drawing are not timed: {}", error.what())});
    }
    const std::vector<Backend> backends = backendsToRun(named, all, scene, context.has_value());
    std::vector<BenchRun> runs;
    for (int step = 0; step < steps; ++step) {
        if (step > 0) doubleResolution(settings, pixelError, scene);
        for (const Backend backend : backends) {
            settings.backend = backend;
            runs.push_back(withPlace(invocation.file, [&] {
                BenchRun run = context ? benchWithGpu(scene, settings, pixelError) : benchOnCpu(scene, settings);
                // A sweep must not stop a path from following the view.
                MeshSettings alongPath = settings;
                if (!invocation.has("--tolerance")) alongPath.tolerance.reset();
                if (path) run.path = benchPath(scene, alongPath, pixelError, *path);
                return run;
            }));
        }
        printWarnings(runs.back().warnings);
    }

    const std::string cpu = cpuName();
    const std::string renderer = context ? glRendererName() : "";
    if (const auto csv = invocation.value("--csv"))
        writeFileAtomically(*csv, csvOf(runs, {{"cpu", cpu}, {"simd", settings.simd}, {"renderer", renderer}}));
    if (invocation.json) {
        std::vector<std::string> items;
        items.reserve(runs.size());
        for (const BenchRun& run : runs) {
            items.push_back(jsonObject(followedBy(columnsOf(run, jsonString, jsonNumber, "null"),
                                                  run.path ? pathFieldsOf(*run.path) : JsonFields())));
        }
        printJson({{"cpu", jsonString(cpu)},
                   {"simd", jsonString(settings.simd)},
                   {"renderer", context ? jsonString(renderer) : "null"},
                   {"runs", jsonList(items, JsonLayout::Stacked)}});
    } else {
        printText(textOf(runs) + fmt::format("On {}, with {}\n", cpu, settings.simd));
        if (context) printText(fmt::format("Drawn at {}x{} by {}\n", kBenchViewport.x, kBenchViewport.y, renderer));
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
             pixelErrorOption(),
             {"--simd", "TARGET", "The instruction set of the cpu back end (default: the best)"},
             {"--sweep", "N", "Run at N resolutions, each twice as fine as the last"},
             {"--path", "P", "orbit, zoom or drag: time each frame of that movement too"},
             {"--frames", "N", fmt::format("The frames of the path (default {})", kUsualPathFrames)},
             {"--csv", "OUT", "Write the runs to this file as well"}},
            runBench};
}

}  // namespace deboor
