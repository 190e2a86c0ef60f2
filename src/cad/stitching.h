#pragma once

#include <functional>

#include "model/object.h"

namespace deboor {

/// One trim of one face, with its curve in space.
struct FaceSide {
    std::size_t face = 0;
    const Trim* trim = nullptr;
    Curve inSpace;  ///< It has the trim's parameter.
    bool collapsed = false;
    std::size_t start = 0, end = 0;   ///< Vertices.
    std::optional<std::size_t> mate;  ///< The other side of the same edge.
};

/// The edges, vertices and shells that faces make together.
struct Stitching {
    std::vector<FaceSide> sides;  ///< Face after face, in the order of their loops.
    std::vector<std::size_t> shellOfFace;
};

/// Joins trims that share an edge number and still meet within their gap, and those without a number that meet within
/// `tolerance`. Every face needs loops, and must outlive the result.
Stitching stitch(const std::vector<Face>& faces, double tolerance, const std::function<void()>& onFace);

/// The parameter of the nearest point of the whole curve.
double nearestParameter(const Curve& curve, const Vec3& point, double guess);

/// The same shape on another domain.
Curve withDomain(const Curve& curve, Interval domain);

}  // namespace deboor
