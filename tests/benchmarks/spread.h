#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace deboor::test {

/// No figure rests on fewer.
inline constexpr int kLeastRuns = 5;

inline double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

inline double geometricMeanOf(const std::vector<double>& values) {
    double logSum = 0;
    for (const double value : values) logSum += std::log(value);
    return std::exp(logSum / static_cast<double>(values.size()));
}

/// The median, the range and the number of the runs.
inline std::string spreadOf(const std::vector<double>& runs) {
    return fmt::format("{:>9.3g}  ({:.3g} to {:.3g}, {} runs)", medianOf(runs), std::ranges::min(runs),
                       std::ranges::max(runs), runs.size());
}

}  // namespace deboor::test
