#pragma once

#include "tessellate/mesh.h"

namespace deboor {

/// For a mesh that looks so small that its faces matter no more: gathers close vertices into one place, moving none by
/// more than `reach`, and drops the triangles that this flattens. Equal positions stay equal, so no crack opens.
Mesh gatherVertices(const Mesh& mesh, double reach);

}  // namespace deboor
