#pragma once

#include <set>

#include "tessellate/edits/reach.h"

namespace deboor {

/// The samples that edits have put into a face's borders, by border and parameter.
using AddedSamples = std::set<std::pair<int, double>>;

/// Makes the chords in reach follow the surface again, and leaves all others as they are. Each of the first chords is
/// halved as often as it needs now, so nothing piles up. The plan must have the kinks that the borders were made for.
void reviseBorders(const Face& face, const Plan& plan, const Reach& reach, const Budget& budget,
                   std::vector<Border>& borders, AddedSamples& added);

}  // namespace deboor
