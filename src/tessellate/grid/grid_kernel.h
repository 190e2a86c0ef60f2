#pragma once

#include <array>

#include "tessellate/buffer.h"
#include "tessellate/grid/lattice.h"

// The SIMD path behind evaluateLattice.
namespace deboor {

/// de Boor's coefficients for a range of samples, folded into degree + 1 weights each.
class SampleWeights {
public:
    SampleWeights(const KnotVector& knots, std::span<const Sample> samples, int first, int end);

    /// The first control point that the sample depends on.
    int firstPoint(int sample) const { return firstPoints_[sample - first_]; }
    /// The weights of point firstPoint + k, from this sample on. A whole vector can be loaded from any sample.
    const double* values(int k, int sample) const { return &table_[2 * k * stride_ + sample - first_]; }
    /// The same for the derivative, per length of the sample's span, which keeps them near 1.
    const double* slopes(int k, int sample) const { return values(k, sample) + stride_; }
    /// From -1 at the start of the sample's span to 1 at its end.
    float placeInSpan(int sample) const { return places_[sample - first_]; }

private:
    int first_;
    int stride_;
    std::vector<int> firstPoints_;
    std::vector<double> table_;
    std::vector<float> places_;
};

inline constexpr int kMaxPowerDegree = 3;
/// For each of a span's degree + 1 basis functions, its degree + 1 coefficients by powers of the place in the span.
using PowerBasis = std::array<double, (kMaxPowerDegree + 1) * (kMaxPowerDegree + 1)>;

PowerBasis powerBasis(const KnotVector& knots, int span);

/// How far apart the weights of a net lie. Far ones would cancel in the shortcuts that the others allow.
enum class Weights { Equal, Near, Far };

struct KernelJob {
    const Surface& surface;
    const Lattice& lattice;
    const SampleWeights& u;
    const SampleWeights& v;
    const VertexTarget& target;
    /// The control points from (firstRow, firstColumn) on, as (weight * scale * (position - origin), weight).
    /// Equal weights are taken as 1.
    const Vec4* net;
    int firstRow;
    int firstColumn;
    int netColumns;
    double scale;  ///< A power of two that brings the net near 1, so that no float overflows.
    Weights weights;
    bool outgrowsCaches;  ///< So its vertices may be streamed to memory.
};

using GridKernel = void (*)(const KernelJob& job, const LatticeWindow& window);

/// The kernel for one of simdTargets(), or for the best if the name is empty. Throws Error for any other name.
GridKernel gridKernelFor(const std::string& simdTarget);

/// One normal by the reference, for the nodes where floats would lose it.
glm::vec3 referenceNormal(const Surface& surface, const Sample& u, const Sample& v, bool flip);

}  // namespace deboor
