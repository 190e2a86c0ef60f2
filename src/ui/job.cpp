#include "ui/job.h"

namespace deboor {

void runOnWorker(App& app, std::function<void()> work) {
    if (!app.workers) app.workers = std::make_shared<Workers>();
    std::erase_if(app.workers->running, [](const std::future<void>& worker) {
        return worker.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    app.workers->running.push_back(std::async(std::launch::async, std::move(work)));
}

bool waitForWorkers(App& app) {
    if (!app.workers || app.workers->running.empty()) return false;
    app.workers->running.clear();
    return true;
}

}  // namespace deboor
