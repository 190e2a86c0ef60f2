#pragma once

#include <atomic>
#include <chrono>
#include <future>

#include "ui/app.h"

// Work away from the thread that draws. It must not touch the App: give it a copy of the document.
namespace deboor {

/// The threads that have yet to end. The App waits for them at its own end, so that giving a job up never waits.
struct Workers {
    std::vector<std::future<void>> running;
};

void runOnWorker(App& app, std::function<void()> work);
/// Gives false if there were none.
bool waitForWorkers(App& app);

struct JobSignals {
    std::atomic<double> progress = 0;
    std::atomic<bool> abandoned = false;
};

template <typename Result>
class Job {
public:
    Job(App& app, std::function<Result(JobSignals&)> work) {
        auto task = std::make_shared<std::packaged_task<Result(JobSignals&)>>(std::move(work));
        result_ = task->get_future();
        runOnWorker(app, [task, signals = signals_] { (*task)(*signals); });
    }
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;
    ~Job() { signals_->abandoned = true; }

    double progress() const { return signals_->progress; }
    bool isDone(std::chrono::milliseconds patience = {}) const {
        return result_.wait_for(patience) == std::future_status::ready;
    }
    /// Once only. Throws what the work threw.
    Result take() { return result_.get(); }

private:
    std::shared_ptr<JobSignals> signals_ = std::make_shared<JobSignals>();
    std::future<Result> result_;
};

/// How often, in seconds, a window that waits for a job looks at it.
inline constexpr double kJobPollTime = 0.04;

}  // namespace deboor
