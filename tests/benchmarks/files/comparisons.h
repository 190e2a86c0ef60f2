#pragma once

#include "benchmarks/files/programs.h"

// deboor against Open CASCADE on real files, at the default tolerance and angle and on all cores. Each prints its
// figures, and returns false if either side could not read a file, or one of our meshes is outside its tolerance.
namespace deboor::test {

/// From a file to triangles, as the user waits for it.
bool compareWholeRuns(const std::vector<Path>& files, int runs);
/// From a loaded model to triangles. Both sides mesh a part once, however often it is placed.
bool compareMeshers(const std::vector<Path>& files, int runs);

}  // namespace deboor::test
