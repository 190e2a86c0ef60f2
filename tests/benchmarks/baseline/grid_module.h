#pragma once

#include <array>
#include <functional>
#include <vector>

namespace deboor::test {

/// A grid to evaluate on one thread, in no type of deboor's, since those differ between commits.
struct BaselineGrid {
    int degree = 0;
    std::vector<double> knots;                  ///< Of both directions.
    std::vector<std::array<double, 4>> points;  ///< x, y, z and the weight.
    int samples = 0;
    std::function<bool()> keepRunning;
    /// Called at the end, with the mesh's origin and its arrays of x, y and z.
    std::function<void(const double* origin, const float* positions, const float* normals)> check;
};

}  // namespace deboor::test

extern "C" [[gnu::visibility("default")]] void runBaselineGrid(const deboor::test::BaselineGrid& grid);
