#pragma once

#include "tessellate/face_layout.h"

namespace deboor {

/// The row and column of a vertex of the lattice.
inline glm::ivec2 nodeOfVertex(const Lattice& lattice, std::uint32_t vertex) {
    const Run& run = *std::partition_point(lattice.runs.begin(), lattice.runs.end(), [&](const Run& earlier) {
        return earlier.vertex + earlier.count <= vertex;
    });
    return {run.row, run.first + static_cast<int>(vertex - run.vertex)};
}

inline Vec2 parametersOfVertex(const FaceLayout& layout, std::uint32_t vertex) {
    const Lattice& lattice = layout.lattice;
    if (vertex >= lattice.vertexCount()) return layout.loose[vertex - lattice.vertexCount()].uv;
    const glm::ivec2 node = nodeOfVertex(lattice, vertex);
    return {lattice.u[node.x].t, lattice.v[node.y].t};
}

}  // namespace deboor
