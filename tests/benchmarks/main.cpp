#include <fmt/core.h>

#include <map>

#include "benchmarks/comparison.h"

namespace deboor::test {
namespace {

std::vector<Ratio>& ratios() {
    static std::vector<Ratio> all;
    return all;
}

/// Keeps and shows the best repetition, which other work on the machine has disturbed least.
class BestTimes : public benchmark::ConsoleReporter {
public:
    BestTimes() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& runs) override {
        const Run* best = nullptr;
        for (const Run& run : runs) {
            if (run.error_occurred) return ConsoleReporter::ReportRuns({run});
            if (run.run_type != Run::RT_Iteration) continue;
            if (best == nullptr || run.GetAdjustedRealTime() < best->GetAdjustedRealTime()) best = &run;
        }
        if (best == nullptr) return;
        times_[best->run_name.function_name] = best->GetAdjustedRealTime();
        ConsoleReporter::ReportRuns({*best});
    }

    void printRatios() const {
        fmt::print("\n");
        for (const Ratio& ratio : ratios()) {
            if (!times_.contains(ratio.numerator) || !times_.contains(ratio.denominator)) continue;
            const double value = times_.at(ratio.numerator) / times_.at(ratio.denominator);
            const std::string target = ratio.target.max < kInfinity ? fmt::format("at most {}", ratio.target.max)
                                       : ratio.target.min > 0       ? fmt::format("at least {}", ratio.target.min)
                                                                    : "";
            fmt::print("{:<72}{:>9.3g}  {}{}\n", ratio.title, value, target,
                       ratio.target.contains(value) ? "" : "  MISSED");
        }
    }

private:
    std::map<std::string, double> times_;
};

}  // namespace

void addRatio(Ratio ratio) {
    ratios().push_back(std::move(ratio));
}

void addBenchmark(const std::string& name, const std::function<void(benchmark::State&)>& body) {
    benchmark::RegisterBenchmark(name.c_str(), body)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime()
        ->MinTime(0.1)
        ->Repetitions(5);
}

}  // namespace deboor::test

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    deboor::test::BestTimes reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    reporter.printRatios();
}
