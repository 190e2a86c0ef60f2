#pragma once

#include "tessellate/live_mesh.h"
#include "tessellate/view/plan_refinement.h"

namespace deboor {

/// Which of the given mesh's faces a refined one holds.
enum class Holding {
    Changed,  ///< Only those that needed more. It fits the others bit for bit.
    InSight,  ///< Also the others that may be in view.
    All,
};

struct RefinedMesh {
    Mesh mesh;
    std::vector<int> faces;  ///< That it stands for, in order. A sliver among them may have no triangles.
    /// By vertex, if a close-up shows knot lines: its parameters less the nearest knots, and then a 1. Next to a knot,
    /// these keep the digits that Mesh::parameters lose.
    std::vector<glm::vec3> knotOffsets;
};

/// Makes a mesh of `document` finer where the view needs that. `inSight` lists the faces that may be in view. Unless it
/// holds only the changed faces, the result gets an origin near the view if floats need one.
RefinedMesh refineMesh(const Document& document, const LiveMesh& given, const std::vector<int>& inSight,
                       const Refinement& wanted, Holding holding);

}  // namespace deboor
