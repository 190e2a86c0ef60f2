#pragma once

#include "tessellate/trimmed/shell.h"

namespace deboor {

/// A vertex of a face's boundary, and the segment from it to the next.
struct BoundaryVertex {
    Vec2 uv{0};
    Vec3 position{0};   ///< The same, to the last bit, in every face that has this vertex.
    Vec3 onSurface{0};  ///< Differs from the position where neighbours do not quite meet.
    int next = 0;
    int neighbour = -1;  ///< The face across the segment; -1 for none.
    int border = 0;      ///< Where the segment lies.
    Interval range;
    double error = 0;         ///< The most that the segment strays from its border.
    bool sealed = false;      ///< The segment has a neighbour or is a point, so a closed mesh needs it just as it is.
    bool onWideSeam = false;  ///< Faces that meet here lie farther apart than the tolerance.
};

/// The boundary of a face: its loops as polygons, on the samples that it has agreed on with its neighbours.
std::vector<BoundaryVertex> boundaryOf(const Shell& shell, int face);

/// The faces that share a seam or a corner with this one, itself included, some more than once.
std::vector<int> facesAround(const Shell& shell, int face);

/// A stretch of a border that no neighbour shares, and that is no pole.
struct OpenStretch {
    BorderId id;
    std::vector<BorderPoint> points;
};

std::vector<OpenStretch> openStretchesOf(const Shell& shell, int face);

}  // namespace deboor
