#pragma once

#include <array>

#include "model/object.h"

// The kept region of a face, as analysis needs it.
namespace deboor {

/// The curves round the region, with straight ones wherever a loop does not quite close.
std::vector<Curve> closedTrimsOf(const Face& face);

/// The nearest parameters in the surface's domain.
Vec2 intoDomain(const Surface& surface, Vec2 uv);

/// The parameters of the point `along` the isocurve on which `fixed` stays at t.
inline Vec2 onIsocurve(Direction fixed, double t, double along) {
    return fixed == Direction::U ? Vec2(t, along) : Vec2(along, t);
}

/// The stretches of that isocurve that lie inside the trims.
std::vector<Interval> keptStretches(const Face& face, Direction fixed, double t);

using SurfaceBreaks = std::array<std::vector<double>, 2>;
/// In u and in v, in order: the knots, and more where weights lie far apart. Between them the surface is tame.
SurfaceBreaks smoothPiecesOf(const Surface& surface);
/// The same for a trim, with the parameters at which it crosses those of its surface.
std::vector<double> smoothPiecesOf(const Curve& trim, const SurfaceBreaks& ofSurface);

}  // namespace deboor
