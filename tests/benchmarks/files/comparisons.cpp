#include "benchmarks/files/comparisons.h"

#include <map>
#include <sstream>

#include "analysis/mesh_error.h"
#include "base/error.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "benchmarks/spread.h"
#include "io/io.h"

namespace deboor::test {
namespace {

struct Side {
    std::vector<double> milliseconds;
    double triangles = 0;  ///< With every copy in place; 0 if they were not counted.
};

struct FileResult {
    Side ours;
    Side peer;
    double error = 0;  ///< Of our mesh, as a share of its tolerance.
};

FileResult timeWholeRuns(const Path& file, int runs) {
    FileResult result;
    for (int i = 0; i < runs; ++i) {
        const Run run = runOurs(file);
        result.ours.milliseconds.push_back(run.milliseconds);
        result.peer.milliseconds.push_back(peerMilliseconds(file, run));
        result.error = numberIn(run, "achieved_tolerance") / numberIn(run, "tolerance");
    }
    return result;
}

/// The larger of what the mesher reports and what a search of its own finds.
double errorOf(const SceneMesh& mesh, const Scene& scene) {
    double error = mesh.achievedTolerance(scene);
    for (const int part : scene.partsInUse()) {
        const Mesh& ofPart = *mesh.parts[part];
        const Document objects = scene.part(part).indexedById(static_cast<int>(ofPart.parts.size()));
        error = std::max(error, largestScaleOf(scene, part) * measureMeshError(ofPart, objects));
    }
    return error;
}

FileResult timeMeshers(const Path& file, int runs) {
    FileResult result;
    const Scene scene = loadScene(file).scene;
    SceneMesh mesh;
    for (int i = 0; i < runs; ++i) {
        mesh = {};
        result.ours.milliseconds.push_back(millisecondsOf([&] { mesh = tessellate(scene); }));
    }
    result.ours.triangles = static_cast<double>(mesh.triangleCount(scene));
    if (result.ours.triangles == 0) fail("deboor made no triangles");
    result.error = errorOf(mesh, scene) / mesh.tolerance(scene);

    std::istringstream peer(
        runProgram({DEBOOR_PEER, file, fmt::format("{}", mesh.tolerance(scene)), std::to_string(runs)}).out);
    peer >> result.peer.triangles;
    result.peer.milliseconds.resize(runs);
    for (double& milliseconds : result.peer.milliseconds) peer >> milliseconds;
    if (!peer) fail("Open CASCADE printed no times");
    return result;
}

void printFile(const Path& file, const FileResult& result) {
    const double ours = medianOf(result.ours.milliseconds);
    const double peer = medianOf(result.peer.milliseconds);
    fmt::print("{:<52}{:>6.1f}{:>10.1f}{:>10.1f}{:>7.1f}{:>7.2f}", file.filename().string(), megabytesOf(file), ours,
               peer, peer / ours, result.error);
    if (result.peer.triangles > 0) fmt::print("{:>11.0f}{:>11.0f}", result.ours.triangles, result.peer.triangles);
    fmt::print("\n");
    std::fflush(stdout);
}

void printGroup(const std::string& name, const std::vector<FileResult>& results, int runs) {
    std::vector<double> means;
    std::vector<double> lowest;
    for (int i = 0; i < runs; ++i) {
        std::vector<double> ratios;
        ratios.reserve(results.size());
        for (const FileResult& result : results)
            ratios.push_back(result.peer.milliseconds[i] / result.ours.milliseconds[i]);
        means.push_back(geometricMeanOf(ratios));
        lowest.push_back(std::ranges::min(ratios));
    }
    fmt::print("\n{}, {}\n", name, counted(results.size(), "file"));
    fmt::print("  {:<52}{}\n", "Open CASCADE / deboor: geometric mean", spreadOf(means));
    fmt::print("  {:<52}{}\n", "The lowest file", spreadOf(lowest));
    if (results[0].peer.triangles == 0) return;
    std::vector<double> triangles;
    triangles.reserve(results.size());
    for (const FileResult& result : results) triangles.push_back(result.ours.triangles / result.peer.triangles);
    fmt::print("  {:<52}{:>9.3g}  ({:.3g} to {:.3g} by file)\n", "Triangles, deboor / Open CASCADE: geometric mean",
               geometricMeanOf(triangles), std::ranges::min(triangles), std::ranges::max(triangles));
}

bool compare(const std::vector<Path>& files, int runs, FileResult (*measure)(const Path&, int)) {
    std::map<std::string, std::vector<FileResult>> groups;
    std::vector<std::string> failures;
    fmt::print("{:<52}{:>6}{:>10}{:>10}{:>7}{:>7}{}\n", "File", "MB", "ours, ms", "peer, ms", "ratio", "error",
               measure == timeMeshers ? "  triangles     peer's" : "");
    for (const Path& file : files) {
        try {
            const FileResult result = measure(file, runs);
            printFile(file, result);
            // It stays in the means, since a mesh that is too coarse is still work that was timed.
            if (!(result.error <= 1))
                failures.push_back(
                    fmt::format("{}: the error is {:.3g} times the tolerance", file.string(), result.error));
            groups["All"].push_back(result);
            groups[lowerCase(file.extension()).starts_with(".ig") ? "IGES" : "STEP"].push_back(result);
        } catch (const std::exception& error) {
            failures.push_back(fmt::format("{}: not in the means: {}", file.string(), error.what()));
        }
    }
    for (const auto& [name, results] : groups) printGroup(name, results, runs);
    for (const std::string& failure : failures) fmt::print("FAILED {}\n", failure);
    return failures.empty();
}

}  // namespace

bool compareWholeRuns(const std::vector<Path>& files, int runs) {
    return compare(files, runs, timeWholeRuns);
}

bool compareMeshers(const std::vector<Path>& files, int runs) {
    return compare(files, runs, timeMeshers);
}

}  // namespace deboor::test
