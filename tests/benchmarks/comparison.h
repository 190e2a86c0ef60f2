#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>

#include "benchmarks/spread.h"
#include "spline/types.h"

namespace deboor::test {

/// A figure that the run prints at its end: the time of one benchmark over that of another, for each repetition.
/// "name#counter" stands for a counter of that benchmark. With a '*' in both names, it is the geometric mean over all
/// that match.
struct Ratio {
    std::string title;
    std::string numerator;
    std::string denominator;
    Interval target{0, kInfinity};
    std::string note;  ///< What makes the comparison uneven.
};

void addRatio(Ratio ratio);

/// Registers a benchmark that is timed by the clock, several times over. If it throws or skips, the run fails.
void addBenchmark(const std::string& name, const std::function<void(benchmark::State&)>& body, int runs = kLeastRuns);

/// Runs its argument before main, where a file registers its benchmarks.
struct Registration {
    explicit Registration(void (*add)()) { add(); }
};

}  // namespace deboor::test
