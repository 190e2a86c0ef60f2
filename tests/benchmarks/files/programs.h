#pragma once

#include <filesystem>
#include <string>
#include <vector>

// The processes that the file benchmarks time. Each function throws Error if its process fails.
namespace deboor::test {

using Path = std::filesystem::path;

struct Run {
    double milliseconds = 0;
    double megabytes = 0;  ///< At the peak.
    std::string out;
};

Run runProgram(std::vector<std::string> command);
/// `deboor mesh` to a GLB, with its JSON.
Run runOurs(const Path& file);
double numberIn(const Run& run, const std::string& field);
/// Open CASCADE's read and mesh, at the tolerance of our run. It times itself, so the loading of its libraries is not
/// held against it.
double peerMilliseconds(const Path& file, const Run& ours);

double megabytesOf(const Path& file);

}  // namespace deboor::test
