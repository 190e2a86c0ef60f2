#pragma once

#include <array>

#include "tessellate/grid/lattice.h"

namespace deboor {

/// A probe tells how a surface bends at one place. Derivatives are per unit of the parameters.
struct BendProbe {
    Vec3 point{0};   ///< From an origin that all probes of a grid share.
    Vec3 normal{0};  ///< Zero where Su x Sv vanishes.
    std::array<Vec3, 2> tangent;
    Vec2 speed{0};     ///< The lengths of the tangents.
    Vec3 bend{0};      ///< The parts of Suu, Suv and Svv along the normal.
    Vec3 size{0};      ///< Their whole lengths.
    double area = 0;   ///< The length of Su x Sv.
    Vec2 sideways{0};  ///< The parts of Suu and Svv that turn their parameter lines within the surface.
};

/// The chord between two unit normals is about their angle.
inline double squaredChordBetweenNormals(const BendProbe& a, const BendProbe& b) {
    return a.normal == Vec3(0) || b.normal == Vec3(0) ? 0 : glm::dot(a.normal - b.normal, a.normal - b.normal);
}

/// Probes on a tensor grid, row after row.
struct ProbeGrid {
    std::array<std::vector<Sample>, 2> samples;
    std::vector<BendProbe> probes;

    int count(int axis) const { return static_cast<int>(samples[axis].size()); }
    /// Probe `along` of the given axis, on line `across` of the other.
    const BendProbe& at(int axis, int along, int across) const {
        return probes[axis == 0 ? along * count(1) + across : across * count(1) + along];
    }
};

/// Adds the samples that cut the way from the last one to `end` into even pieces, as far as doubles can tell them
/// apart.
void divideUpTo(std::vector<Sample>& samples, double end, int pieces);

/// Places in every span of the range, enough to see the second derivative's peaks, and on both sides of any knot
/// where it can jump.
std::vector<Sample> probeSamples(const KnotVector& knots, Interval range, bool rational);

/// `known` is an earlier grid over the same ranges, whose probes are used again where the samples agree.
ProbeGrid probeSurface(const Surface& surface, std::array<std::vector<Sample>, 2> samples, const ProbeGrid& known = {});

}  // namespace deboor
