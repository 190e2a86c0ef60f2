#pragma once

#include <ShapeBuild_ReShape.hxx>

#include "cad/borderless_face.h"

namespace deboor {

/// Cuts `face` afresh from its whole surface. The changes put the new face in its place, and give the neighbours its
/// edges and vertices. Null if the edges do not cut out one region that is the face.
Handle(ShapeBuild_ReShape) recutFromWhole(const TopoDS_Face& face, const BorderlessFace& described);

}  // namespace deboor
