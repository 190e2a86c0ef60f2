#pragma once

#include <TopoDS_Shape.hxx>

#include "cad/answer.h"

namespace deboor {

struct NamedShape {
    TopoDS_Shape shape;
    Attributes attributes;
};

/// A solid, a shell or a free curve, with the faces or the edge that it is made of.
struct Body {
    TopoDS_Shape shape;
    std::vector<NamedShape> members;
};

/// Open CASCADE's STEP writer drops a loop of nothing but a seam and poles, and its reader then mistakes the holes of
/// that face for its outline. With an edge for each side of the seam, the loop stays.
enum class BareSeams { Shared, DoubledRoundHoles };

/// The objects as Open CASCADE's shapes, in their order. Faces that meet share their edges, and closed shells become
/// solids.
std::vector<Body> bodiesOf(const std::vector<Object>& objects, BareSeams seams, Answer& answer);

}  // namespace deboor
