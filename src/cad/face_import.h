#pragma once

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <functional>

#include "model/object.h"

namespace deboor {

struct ImportedFace {
    Face face;  ///< Each Trim::edge is -1 or an index into `edges`.
    std::vector<TopoDS_Edge> edges;
    gp_Trsf placement;  ///< Still to be applied to the control points.
};

/// The face as a trimmed NURBS whose trims lie within `tolerance` of the original's. Throws Error.
ImportedFace importFace(const TopoDS_Face& face, double tolerance,
                        const std::function<bool(const TopoDS_Edge&)>& isShared);

}  // namespace deboor
