#pragma once

#include <vector>

#include "spline/types.h"

namespace deboor {

struct MatrixEntry {
    int row = 0;
    int column = 0;
    double value = 0;
};

/// Solves a sparse square system for each right-hand side, in place. Entries at the same place add up.
/// Throws Error if it is singular.
void solveSparse(const std::vector<MatrixEntry>& entries, std::vector<std::vector<Vec4>>& sides);

}  // namespace deboor
