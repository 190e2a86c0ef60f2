#pragma once

#include "tessellate/trimmed/planning/line_spacing.h"

namespace deboor {

bool hasFarWeights(const Surface& surface);

/// More probes where they lie farther apart than a few cells, or where the surface turns much between them.
std::vector<Sample> denserProbes(const std::vector<Sample>& samples, const Demand& demand, const Budget& budget);

/// Weights that lie far apart squeeze the shape into a small part of a span. Even probes would miss it, or spread its
/// curvature over the whole stretch, so this adds some that close in on it.
void closeInOnFarWeights(const Surface& surface, const Budget& budget, std::array<std::vector<Sample>, 2>& samples);

}  // namespace deboor
