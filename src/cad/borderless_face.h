#pragma once

#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Pnt.hxx>
#include <optional>
#include <vector>

namespace deboor {

/// What a file says of a face on a surface with no border, such as a sphere or a torus.
///
/// Loops part such a surface into two regions, of which neither is the outside. The face is the one that holds its
/// seam, whichever way the loops run, or with no seam the one on their left.
struct BorderlessFace {
    TopoDS_Face whole;             ///< All of a copy of the surface.
    std::vector<TopoDS_Edge> rim;  ///< The edges with the face on one side only, as they run in it.
    std::vector<gp_Pnt> onSeam;
    double size = 0;
    double slack = 0;  ///< Points nearer than this are taken for one.

    bool seamLiesIn(const TopoDS_Face& face) const;
    /// Whether a shape on the same surface is this face, by probes on each side of each edge.
    bool matches(const TopoDS_Shape& shape) const;
};

/// Nothing for another kind of face, for a plain band, for one whose edges leave its surface, or for one with no seam
/// unless `loopsAreDirected`.
std::optional<BorderlessFace> asBorderless(const TopoDS_Face& face, bool loopsAreDirected);

}  // namespace deboor
