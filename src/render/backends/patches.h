#pragma once

#include "tessellate/face_layout.h"

// What the hardware back end hands to the tessellation shaders.
namespace deboor {

/// As in shaders/patch.vert.
struct GpuPatch {
    int object = -1;        ///< -1: unused.
    int pinned = 0;         ///< A bit for each edge that must stay one segment: least u, least v, most u, most v.
    int vertex = 0;         ///< These four are for fixed levels: the first vertex in the face,
    int stride = 0;         ///< the step to the next row,
    glm::ivec2 samples{0};  ///< the first lines in the SampleTable,
    glm::ivec2 cells{0};    ///< and the levels. They are 0 where the view chooses.
    glm::vec4 corners{0};   ///< Where it does: the least and the most (u, v), scaled to [0, 1].
};

/// A patch for each span.
std::vector<GpuPatch> spanPatches(const Surface& surface, int object);
/// A patch for each cell of the layout's strips, pinned where it meets the layout's other triangles.
std::vector<GpuPatch> cellPatches(const FaceLayout& layout, int object);
/// The layout's strips in blocks, with levels that give exactly the lattice's nodes.
std::vector<GpuPatch> latticePatches(const FaceLayout& layout, int object, glm::ivec2 firstSamples);

}  // namespace deboor
