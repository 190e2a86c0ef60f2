#include "benchmarks/files/programs.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>

#include "base/error.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "support/paths.h"

namespace deboor::test {

Run runProgram(std::vector<std::string> command) {
    const ScratchFolder folder;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (folder / "out").c_str(), O_WRONLY | O_CREAT, S_IRWXU);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    std::vector<char*> words(command.size() + 1);
    std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });

    int status = 0;
    rusage usage{};
    const double milliseconds = millisecondsOf([&] {
        pid_t child = 0;
        status = posix_spawn(&child, words[0], &actions, nullptr, words.data(), environ);
        if (status == 0) wait4(child, &status, 0, &usage);
    });
    posix_spawn_file_actions_destroy(&actions);
    if (status != 0) fail("{} failed", joined(command, " "));
    return {milliseconds, static_cast<double>(usage.ru_maxrss) * 1024 / 1e6, contentsOf(folder / "out")};
}

Run runOurs(const Path& file) {
    const ScratchFolder folder;
    return runProgram({DEBOOR_PROGRAM, "mesh", file, "-o", folder / "a.glb", "--json"});
}

double numberIn(const Run& run, const std::string& field) {
    const std::string key = fmt::format("\"{}\":", field);
    const std::size_t at = run.out.find(key);
    if (at == std::string::npos) fail("deboor printed no {}", field);
    return std::stod(run.out.substr(at + key.size()));
}

double peerMilliseconds(const Path& file, const Run& ours) {
    return std::stod(runProgram({DEBOOR_PEER, file, fmt::format("{}", numberIn(ours, "tolerance"))}).out);
}

double megabytesOf(const Path& file) {
    return static_cast<double>(std::filesystem::file_size(file)) / 1e6;
}

}  // namespace deboor::test
