// deboor against Open CASCADE on STEP and IGES files. docs/performance.md has the method.
#include <set>

#include "base/error.h"
#include "base/text.h"
#include "benchmarks/files/comparisons.h"
#include "benchmarks/files/scale.h"
#include "benchmarks/spread.h"

namespace deboor::test {
namespace {

constexpr const char* kUsage = R"(Usage: file_benchmarks [--runs N] [--mesher] [--except NAME]... PATH...
       file_benchmarks [--runs N] --scale PART
A PATH is a file, or a folder for its STEP and IGES files over 1 MB.)";

/// Smaller files take so little time that the start of a process would decide the figure.
constexpr double kLeastMegabytes = 1;

std::set<Path> filesOf(const Path& path) {
    if (!std::filesystem::is_directory(path)) return {path};
    const std::set<std::string> extensions{".step", ".stp", ".iges", ".igs"};
    std::set<Path> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
        if (extensions.contains(lowerCase(entry.path().extension())) && megabytesOf(entry) > kLeastMegabytes)
            files.insert(entry);
    }
    if (files.empty()) fail("{} holds no STEP or IGES file over {} MB", path.string(), kLeastMegabytes);
    return files;
}

bool run(const std::vector<std::string>& words) {
    if (words.size() == 5 && words[1].starts_with("--write-")) {
        writeGrid(words[2], std::stoi(words[3]), words[1] == "--write-parts", words[4]);
        return true;
    }
    int runs = kLeastRuns;
    std::string mode;
    std::set<std::string> excepted;
    std::vector<Path> files;
    for (std::size_t i = 1; i < words.size(); ++i) {
        const bool hasValue = i + 1 < words.size();
        if (words[i] == "--runs" && hasValue) {
            runs = readInteger(words[++i], "the number of runs", kLeastRuns, 100);
        } else if (words[i] == "--except" && hasValue) {
            excepted.insert(words[++i]);
        } else if (words[i] == "--mesher" || words[i] == "--scale") {
            mode = words[i];
        } else if (words[i].starts_with("--")) {
            fail("{}", kUsage);
        } else {
            for (const Path& file : filesOf(words[i])) files.push_back(file);
        }
    }
    for (const std::string& name : excepted) {
        if (std::erase_if(files, [&](const Path& file) { return file.filename() == name; }) == 0)
            fail("--except: no file is named {}", name);
        fmt::print("Left out by request: {}\n", name);
    }
    if (files.empty() || (mode == "--scale" && files.size() > 1)) fail("{}", kUsage);
    if (mode != "--scale") return mode == "--mesher" ? compareMeshers(files, runs) : compareWholeRuns(files, runs);
    compareSizes(words[0], files[0], runs);
    return true;
}

}  // namespace
}  // namespace deboor::test

int main(int argc, char** argv) {
    try {
        return deboor::test::run({argv, argv + argc}) ? 0 : 1;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        std::fputc('\n', stderr);
        return 1;
    }
}
