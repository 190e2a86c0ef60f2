#pragma once

#include "model/document.h"
#include "tessellate/mesh.h"

namespace deboor {

/// The largest distance found from a point of a triangle to its face: a measurement, not a bound. A large mesh is
/// measured on its most bent triangles and on a scattering of the rest.
double measureMeshError(const Mesh& mesh, const Document& document);

}  // namespace deboor
