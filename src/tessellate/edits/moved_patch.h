#pragma once

#include "tessellate/edits/reach.h"

// What measuring cells cannot tell of the part of a surface that an edit has moved.
namespace deboor {

/// The kinks and creases in reach, in u and in v. Nothing if weights there lie so far apart that they can hide shape
/// between samples.
std::optional<std::array<PlanLines, 2>> kinksInReach(const Surface& surface, const Reach& reach, const Budget& budget);

/// Whether all points but the moved ones are, within `slack`, those of a parallelogram with (u, v) mapped evenly.
bool isEvenlyMappedBut(const Surface& surface, const NetRegion& moved, double slack);

}  // namespace deboor
