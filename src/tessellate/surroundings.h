#pragma once

#include "tessellate/mesh_report.h"
#include "tessellate/trimmed/triangles/band.h"

namespace deboor {

/// All that a face's layout and its report take from the shell, but for the plan's lines.
struct Surroundings {
    std::vector<BoundaryVertex> boundary;
    FaceReport report;  ///< On the cells, chords and seams alone.

    Surroundings(const Shell& shell, int index, double tolerance);

    FaceReport reportWith(const TrimmedLayout& made) const;
    bool isLike(const Surroundings& other) const;
};

}  // namespace deboor
