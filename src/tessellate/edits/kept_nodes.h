#pragma once

#include "tessellate/face_layout.h"

namespace deboor {

/// The evaluated nodes of a face, put by while it gets a layout with a few lines more or fewer. Evaluating them all
/// again would take a pass over the whole net.
class KeptNodes {
public:
    KeptNodes(const FaceLayout& layout, const Mesh& mesh, int object);

    /// Writes the nodes of the new layout: those that the old one had, as they were, and the others from the surface.
    /// False, with some of them unwritten, if the grid kernel would be quicker.
    bool write(const Surface& surface, const FaceLayout& layout, int object, Mesh& mesh) const;

private:
    Lattice lattice_;
    std::vector<glm::vec3> positions_;
    std::vector<glm::vec3> normals_;
};

}  // namespace deboor
