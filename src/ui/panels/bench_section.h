#pragma once

#include "render/benchmark.h"
#include "ui/contexts.h"

namespace deboor {

/// With the digits that a table of times needs.
std::string shortTime(double milliseconds);

/// The benchmarks of the Performance tab. They run on a snapshot of the model, on another thread with an OpenGL context
/// of its own, one back end after another.
class BenchSection {
public:
    void draw(const ViewContext& context);

private:
    struct Plan {
        Scene scene;
        MeshSettings settings;
        float pixelError = 0;
        std::optional<PathRequest> path;  ///< Without one, the back ends are compared on a still picture.
        std::vector<Backend> backends;
    };

    struct Result {
        BenchRun run;
        std::string renderer;
        std::string problem;
    };

    static Result measure(const Plan& plan, Backend backend);
    void start(const ViewContext& context, std::optional<PathRequest> path, std::vector<Backend> backends);
    void advance(Workers& workers);
    void drawControls(const ViewContext& context);
    void drawProgress(Gui& gui, const Plan& plan, double progress);
    void drawResults(Gui& gui) const;

    PathRequest path_;
    bool onEveryBackend_ = false;
    std::optional<Plan> plan_;  ///< While it has back ends to run.
    std::optional<Job<Result>> job_;
    std::vector<Result> results_;
    int documentSerial_ = 0;
};

}  // namespace deboor
