#pragma once

#include "tessellate/mesh.h"

namespace deboor {

/// Floats halve the size of a coordinate, and serve while they round no more than the tessellator does.
inline constexpr double kHarmlessRounding = 2e-7;

/// The most that storing the vertices as floats, without the mesh's origin, can move one, as a share of the mesh's
/// size. It is about 1e-7 unless the mesh lies far from (0, 0, 0).
inline double floatRoundingOf(const Mesh& mesh) {
    Box box;
    for (const glm::vec3& position : mesh.positions) box.add(mesh.origin + Vec3(position));
    if (box.diagonal() == 0) return 0;
    const double reach = glm::length(glm::max(glm::abs(box.min), glm::abs(box.max)));
    return 0.5 * std::numeric_limits<float>::epsilon() * reach / box.diagonal();
}

}  // namespace deboor
