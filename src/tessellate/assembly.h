#pragma once

#include "model/document.h"
#include "tessellate/face_layout.h"

namespace deboor {

/// Fills `mesh` with the layouts end to end. It keeps the indices that `mesh` holds for an equal layout in `previous`.
void assembleMesh(const Document& document, const std::vector<FaceLayout>& layouts,
                  const std::vector<FaceLayout>& previous, const MeshSettings& settings, Mesh& mesh,
                  const std::optional<Vec3>& chosenOrigin = std::nullopt);

}  // namespace deboor
