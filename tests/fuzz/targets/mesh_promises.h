#pragma once

#include "model/document.h"
#include "tessellate/mesh.h"

namespace deboor::test {

/// Whether no point of the surface lies within this distance. `near` is where to look first.
bool liesFarther(const Surface& surface, const Vec3& point, Vec2 near, double distance);

/// Triangles lie within the tolerance of their surfaces, unless a warning of the mesh says that some do not.
void checkTolerance(const Mesh& mesh, const Document& document);

/// With equal positions welded, every edge is used as often one way as the other.
void checkClosure(const Mesh& mesh);

}  // namespace deboor::test
