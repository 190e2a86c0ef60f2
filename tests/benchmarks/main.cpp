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

/// Whether a ratio rests on this benchmark, by its time or by a counter.
bool restsOn(const Ratio& ratio, const std::string& name) {
    const auto matches = [&](const std::string& side) {
        const std::string pattern = side.substr(0, side.find('#'));
        return partnerOf(name, {"", pattern, pattern}).has_value();
    };
    return matches(ratio.numerator) || matches(ratio.denominator);
}

/// Keeps every repetition, and shows the one of median time.
class Repetitions : public benchmark::ConsoleReporter {
public:
    Repetitions() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& reports) override {
        std::vector<Run> runs;
        for (const Run& run : reports) {
            if (run.error_occurred) {
                failures_[run.run_name.function_name] = run.error_message;
                return ConsoleReporter::ReportRuns({run});
            }
            if (run.run_type == Run::RT_Iteration) runs.push_back(run);
        }
        if (runs.empty()) return;
        for (const Run& run : runs) {
            values_[run.run_name.function_name].push_back(run.GetAdjustedRealTime());
            for (const auto& [name, counter] : run.counters)
                values_[run.run_name.function_name + "#" + name].push_back(counter);
        }
        std::ranges::sort(runs, {}, &Run::GetAdjustedRealTime);
        ConsoleReporter::ReportRuns({runs[runs.size() / 2]});
    }

    /// By benchmark.
    const std::map<std::string, std::string>& failures() const { return failures_; }

    /// Those whose benchmarks ran or failed.
    std::vector<Figure> figures() const {
        std::vector<Figure> figures;
        for (const Ratio& ratio : ratios()) {
            Figure figure{ratio};
            if (std::ranges::any_of(failures_, [&](const auto& failure) { return restsOn(ratio, failure.first); })) {
                figures.push_back(figure);
                continue;
            }
            for (const std::vector<double>& ofPairs : quotientsByRun(ratio))
                figure.runs.push_back(geometricMeanOf(ofPairs));
            if (!figure.runs.empty()) figures.push_back(figure);
        }
        return figures;
    }

private:
    /// Run i of a ratio takes repetition i of each benchmark.
    std::vector<std::vector<double>> quotientsByRun(const Ratio& ratio) const {
        std::vector<std::vector<double>> runs;
        for (const auto& [name, above] : values_) {
            const std::optional<std::string> partner = partnerOf(name, ratio);
            if (!partner || !values_.contains(*partner)) continue;
            const std::vector<double>& below = values_.at(*partner);
            runs.resize(std::min(above.size(), below.size()));
            for (std::size_t i = 0; i < runs.size(); ++i) runs[i].push_back(above[i] / below[i]);
        }
        return runs;
    }

    std::map<std::string, std::vector<double>> values_;
    std::map<std::string, std::string> failures_;
};

}  // namespace

void addRatio(Ratio ratio) {
    ratios().push_back(std::move(ratio));
}

void addBenchmark(const std::string& name, const std::function<void(benchmark::State&)>& body, int runs) {
    const auto guarded = [body](benchmark::State& state) {
        try {
            body(state);
        } catch (const std::exception& error) {
            state.SkipWithError(error.what());
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), guarded)
        ->Unit(benchmark::kMillisecond)
        ->UseRealTime()
        ->MinTime(0.1)
        ->Repetitions(runs);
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
    deboor::test::Repetitions reporter;
    if (benchmark::RunSpecifiedBenchmarks(&reporter) == 0) return 2;
    deboor::test::printFigures(reporter.figures());
    for (const auto& [name, cause] : reporter.failures()) fmt::print("FAILED {}: {}\n", name, cause);
    if (!reporter.failures().empty()) return 1;
    if (charted) deboor::test::writeChart(reporter.figures(), argv[2]);
}
