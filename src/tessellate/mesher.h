#pragma once

#include <map>

#include "model/document.h"
#include "tessellate/face_layout.h"

namespace deboor {

/// A layout for each object; a curve's is empty. Throws Error, with the estimate, for too many vertices.
std::vector<FaceLayout> layOutDocument(const Document& document, const MeshSettings& settings);

/// New layouts for the objects whose shape changed.
std::map<int, FaceLayout> layOutAgain(const Document& document, const MeshSettings& settings,
                                      const std::vector<int>& changed);

/// Fills `mesh` with the layouts end to end. It keeps the indices that `mesh` holds for an equal layout in `previous`.
void assembleMesh(const Document& document, const std::vector<FaceLayout>& layouts,
                  const std::vector<FaceLayout>& previous, const MeshSettings& settings, Mesh& mesh);

}  // namespace deboor
