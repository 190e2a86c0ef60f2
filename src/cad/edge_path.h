#pragma once

#include <Geom2d_Curve.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <optional>

#include "cad/nurbs.h"

namespace deboor {

/// Where an edge runs in the (u, v) of a face's original surface, in the edge's own direction.
///
/// That is its parameter-space curve, unless that strays from its curve in space, as those that Open CASCADE makes up
/// for a file without any do. Then it is the curve in space, projected, so that the two faces of the edge agree.
class EdgePath {
public:
    /// `surface` is that of the face, without its location. Throws Error if the edge has no curve on it.
    EdgePath(const TopoDS_Edge& edge, const TopoDS_Face& face, Handle(Geom_Surface) surface, bool shared,
             double tolerance);

    Vec2 at(double t) const;
    /// Where the path may be less smooth, both ends included.
    const std::vector<double>& breaks() const { return breaks_; }
    /// Enough parameters to see every wiggle.
    const std::vector<double>& samples() const { return samples_; }
    Box bounds() const;
    /// The path as a NURBS, where it is one.
    std::optional<Curve> exact(double tolerance) const;

private:
    void sampleBetween(const TColStd_Array1OfReal& breaks);
    Vec2 projected(double t) const;

    Handle(Geom_Surface) surface_;
    Handle(Geom2d_Curve) flat_;
    Handle(Geom_Curve) spatial_;  ///< Null unless the path follows it.
    Interval range_;
    std::vector<double> breaks_;
    std::vector<double> samples_;
};

}  // namespace deboor
