#pragma once

#include <ShapeBuild_ReShape.hxx>

#include "cad/borderless_face.h"

namespace deboor {

struct Recut {
    TopoDS_Face face;
    /// Puts it in the old face's place, and gives the neighbours its edges and vertices.
    Handle(ShapeBuild_ReShape) changes;
};

/// Cuts `face` afresh from its whole surface. Nothing if its edges do not cut out one region that is the face.
std::optional<Recut> recutFromWhole(const TopoDS_Face& face, const BorderlessFace& described);

}  // namespace deboor
