#pragma once

#include "tessellate/face_layout.h"
#include "tessellate/live_mesh.h"

namespace deboor {

/// Adds a range to a list of changes, as part of the last one if it follows that.
void addRange(std::vector<IndexRange>& ranges, IndexRange range);

/// Whether two layouts differ at most in their bands and outlines.
bool haveSameCore(const FaceLayout& a, const FaceLayout& b);

/// Turns the part that holds `before` into one that holds `after`, which has the same core and has room there. Only
/// what differs is written, and listed in the changes.
void rewriteBand(const FaceLayout& before, const FaceLayout& after, int object, Mesh& mesh, MeshChanges& changes);

}  // namespace deboor
