#include <cmath>
#include <map>
#include <optional>

#include "benchmarks/figures.h"

namespace deboor::test {
namespace {

std::vector<Ratio>& ratios() {
    static std::vector<Ratio> all;
    return all;
}

/// The denominator's name, if this is the name of a numerator.
std::optional<std::string> partnerOf(const std::string& name, const Ratio& ratio) {
    const std::size_t star = ratio.numerator.find('*');
    if (star == std::string::npos) return name == ratio.numerator ? std::optional(ratio.denominator) : std::nullopt;
    const std::string tail = ratio.numerator.substr(star + 1);
    if (!name.starts_with(ratio.numerator.substr(0, star)) || !name.ends_with(tail)) return std::nullopt;
    return std::string(ratio.denominator)
        .replace(ratio.denominator.find('*'), 1, name.substr(star, name.size() - star - tail.size()));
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
        values_[best->run_name.function_name] = best->GetAdjustedRealTime();
        for (const auto& [name, counter] : best->counters) values_[best->run_name.function_name + "#" + name] = counter;
        ConsoleReporter::ReportRuns({*best});
    }

    /// Those whose benchmarks ran.
    std::vector<Figure> figures() const {
        std::vector<Figure> figures;
        for (const Ratio& ratio : ratios()) {
            double logSum = 0;
            int count = 0;
            for (const auto& [name, value] : values_) {
                const std::optional<std::string> partner = partnerOf(name, ratio);
                if (!partner || !values_.contains(*partner)) continue;
                logSum += std::log(value / values_.at(*partner));
                ++count;
            }
            if (count > 0) figures.push_back({ratio, std::exp(logSum / count)});
        }
        return figures;
    }

private:
    std::map<std::string, double> values_;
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
        ->Repetitions(name.starts_with("bicubic/") || name.starts_with("quintic/") ? 20 : 5);
}

}  // namespace deboor::test

int main(int argc, char** argv) {
    // Repetitions in a shuffled order, so that a slow spell of the machine falls on deboor and its peers alike.
    std::string shuffled = "--benchmark_enable_random_interleaving=true";
    std::vector<char*> arguments(argv, argv + argc + 1);
    arguments.insert(arguments.begin() + 1, shuffled.data());
    argv = arguments.data();
    ++argc;
    benchmark::Initialize(&argc, argv);
    const bool charted = argc == 3 && std::string_view(argv[1]) == "--chart";
    if (!charted && benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
    deboor::test::BestTimes reporter;
    benchmark::RunSpecifiedBenchmarks(&reporter);
    deboor::test::printFigures(reporter.figures());
    if (charted) deboor::test::writeChart(reporter.figures(), argv[2]);
}
