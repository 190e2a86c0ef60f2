#pragma once

#include "benchmarks/comparison.h"

namespace deboor::test {

struct Figure {
    Ratio ratio;
    std::vector<double> runs;  ///< None if a benchmark that it rests on failed.
};

void printFigures(const std::vector<Figure>& figures);

/// An SVG bar chart of the figures that must be at least tenfold, each with a mark at its target.
void writeChart(const std::vector<Figure>& figures, const std::string& path);

}  // namespace deboor::test
