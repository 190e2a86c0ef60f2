#pragma once

#include "tessellate/grid/lattice.h"

namespace deboor {

/// The row and column of a vertex of the lattice.
inline glm::ivec2 nodeOfVertex(const Lattice& lattice, std::uint32_t vertex) {
    const Run& run = *std::partition_point(lattice.runs.begin(), lattice.runs.end(), [&](const Run& earlier) {
        return earlier.vertex + earlier.count <= vertex;
    });
    return {run.row, run.first + static_cast<int>(vertex - run.vertex)};
}

}  // namespace deboor
