// Row-then-column de Boor over a lattice, with one column in each SIMD lane. Highway compiles this file once for each
// instruction set.
//
// The row pass runs in doubles and gives the points Q and their v-derivatives, which serve every u. For each u-span
// they are moved to a point of the surface in that span before they are rounded to floats. The column pass then only
// adds small offsets, so its normals keep their digits however fine the net is.
#include "tessellate/grid_kernel.h"

#include <cstring>

#include "spline/basis.h"
#include "spline/error.h"
#include "spline/limits.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tessellate/grid_kernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace deboor::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Doubles = hn::CappedTag<double, 8>;
using Narrowed = hn::Rebind<float, Doubles>;
using F = hn::Vec<Floats>;
using D = hn::Vec<Doubles>;
constexpr int kFloatLanes = hn::MaxLanes(Floats());
constexpr int kDoubleLanes = hn::MaxLanes(Doubles());

/// Columns in a tile, such that a cubic span's floats stay in the first-level cache.
constexpr int kTile = 256;
/// The length of one component's array: a vector can start at any column.
constexpr int kLine = kTile + 16;
/// Arrays for each row: x, y, z and w, then their v-derivatives.
constexpr int kComponents = 8;
/// Below this share of the size of its terms, Su x Sv has lost too many digits in floats.
constexpr double kCancellation = 2e-3;

struct Tile {
    const KernelJob& job;
    int degree;
    double* rows;  ///< The row pass's results for the last degree + 1 rows of the net, as a ring.
    float* span;   ///< Three arrays for the centre and one for the weakest trusted normal, then kComponents a row.
    int first = 0;
    int end = 0;

    double* row(int index) const { return rows + (index % (degree + 1)) * kComponents * kLine; }
};

template <int Fixed>
void rowPass(const Tile& tile, int row) {
    const KernelJob& job = tile.job;
    const int degree = Fixed > 0 ? Fixed : job.surface.v().degree();
    const Doubles d;
    double* out = tile.row(row);
    for (int column = tile.first; column < tile.end;) {
        const int firstPoint = job.v.firstPoint(column);
        const Vec4* points = job.net + (row - job.firstRow) * job.netColumns + (firstPoint - job.firstColumn);
        D sums[kComponents];
        for (D& sum : sums) sum = hn::Zero(d);
        for (int k = 0; k <= degree; ++k) {
            const D value = hn::LoadU(d, job.v.values(k, column));
            const D slope = hn::LoadU(d, job.v.slopes(k, column));
            HWY_UNROLL(4)
            for (int c = 0; c < 4; ++c) {
                const D coordinate = hn::Set(d, (&points[k].x)[c]);
                sums[c] = hn::MulAdd(value, coordinate, sums[c]);
                sums[c + 4] = hn::MulAdd(slope, coordinate, sums[c + 4]);
            }
        }
        HWY_UNROLL(8)
        for (int c = 0; c < kComponents; ++c) hn::StoreU(sums[c], d, out + c * kLine + (column - tile.first));
        // Lanes past the end of the span got the wrong points: the next step starts there and overwrites them.
        int next = std::min(column + kDoubleLanes, tile.end);
        while (job.v.firstPoint(next - 1) != firstPoint) --next;
        column = next;
    }
    for (int c = 0; c < kComponents; ++c) {
        double* last = out + c * kLine + (tile.end - tile.first - 1);
        hn::StoreU(hn::Set(d, *last), d, last + 1);
    }
}

HWY_INLINE void storeNarrowed(D value, float* to) {
    hn::StoreU(hn::DemoteTo(Narrowed(), value), Narrowed(), to);
}

template <int Fixed>
void centreSpan(const Tile& tile, int firstRow) {
    const int degree = Fixed > 0 ? Fixed : tile.degree;
    const Doubles d;
    const KnotVector& knots = tile.job.surface.u();
    double middle[kMaxDegree + 1];
    const double* rows[kMaxDegree + 1];
    const int span = firstRow + degree;
    basisFunctions(knots, span, Interval{knots[span], knots[span + 1]}.at(0.5), middle);
    for (int k = 0; k <= degree; ++k) rows[k] = tile.row(firstRow + k);
    const D unscale = hn::Set(d, 1 / tile.job.scale);
    for (int at = 0; at < tile.end - tile.first; at += kDoubleLanes) {
        const auto load = [&](int k, int c) HWY_ATTR { return hn::Load(d, rows[k] + c * kLine + at); };
        const auto atMiddle = [&](int c) HWY_ATTR {
            D sum = hn::Zero(d);
            for (int k = 0; k <= degree; ++k) sum = hn::MulAdd(hn::Set(d, middle[k]), load(k, c), sum);
            return sum;
        };
        // Dividing the homogeneous points by the centre's weight, as a function of v, changes nothing in the surface
        // but removes what would cancel in Sv.
        const D perWeight = hn::Set(d, 1.0) / atMiddle(3);
        const D drift = atMiddle(7) * perWeight;
        const D centre[] = {atMiddle(0) * perWeight, atMiddle(1) * perWeight, atMiddle(2) * perWeight};
        for (int c = 0; c < 3; ++c) storeNarrowed(centre[c] * unscale, tile.span + c * kLine + at);
        D sizeU = hn::Zero(d);
        D sizeV = hn::Zero(d);
        for (int k = 0; k <= degree; ++k) {
            float* out = tile.span + (4 + k * kComponents) * kLine + at;
            const D weight = load(k, 3);
            const D weightSlope = load(k, 7);
            storeNarrowed(weight * perWeight, out + 3 * kLine);
            storeNarrowed(hn::NegMulAdd(drift, weight, weightSlope) * perWeight, out + 7 * kLine);
            HWY_UNROLL(3)
            for (int c = 0; c < 3; ++c) {
                const D offset = hn::NegMulAdd(centre[c], weight, load(k, c)) * perWeight;
                const D slope =
                    hn::NegMulAdd(drift, offset, hn::NegMulAdd(centre[c], weightSlope, load(k, c + 4)) * perWeight);
                storeNarrowed(offset, out + c * kLine);
                storeNarrowed(slope, out + (c + 4) * kLine);
                sizeU = hn::MulAdd(offset, offset, sizeU);
                sizeV = hn::MulAdd(slope, slope, sizeV);
            }
        }
        // The second term catches a column that has collapsed, where all that is left of Su or Sv is rounding noise.
        const D total = sizeU + sizeV;
        const D weakest = hn::MulAdd(sizeU * sizeV, hn::Set(d, kCancellation * kCancellation / (degree + 1)),
                                     hn::MulAdd(total * total, hn::Set(d, 1e-12), hn::Set(d, 1e-34)));
        storeNarrowed(weakest, tile.span + 3 * kLine + at);
    }
}

HWY_INLINE void storeVectors(F x, F y, F z, glm::vec3* to, int count) {
    if (HWY_LIKELY(count >= kFloatLanes)) return hn::StoreInterleaved3(x, y, z, Floats(), &to->x);
    float whole[3 * kFloatLanes];
    hn::StoreInterleaved3(x, y, z, Floats(), whole);
    std::memcpy(&to->x, whole, count * sizeof(glm::vec3));
}

template <int Fixed, bool Rational>
void columnPass(const Tile& tile, const Run& run) {
    const KernelJob& job = tile.job;
    const int degree = Fixed > 0 ? Fixed : tile.degree;
    const Floats f;
    float values[Fixed > 0 ? Fixed + 1 : kMaxDegree + 1];
    float slopes[Fixed > 0 ? Fixed + 1 : kMaxDegree + 1];
    for (int k = 0; k <= degree; ++k) {
        values[k] = static_cast<float>(*job.u.values(k, run.row));
        slopes[k] = static_cast<float>(*job.u.slopes(k, run.row) * (job.target.flipNormals ? -1 : 1));
    }
    const F unscale = hn::Set(f, static_cast<float>(1 / job.scale));
    const F one = hn::Set(f, 1.0F);
    glm::vec3* positions = job.target.positions + run.vertex;
    glm::vec3* normals = job.target.normals + run.vertex;
    const float* in = tile.span + (run.first - tile.first);
    const int count = run.count;
    bool anyWeak = false;
    for (int at = 0; at < count; at += kFloatLanes, in += kFloatLanes) {
        constexpr int kUsed = Rational ? 4 : 3;
        F s[4];
        F su[4];
        F sv[4];
        HWY_UNROLL(4)
        for (int c = 0; c < kUsed; ++c) {
            const F q = hn::LoadU(f, in + (4 + c) * kLine);
            s[c] = hn::Set(f, values[0]) * q;
            su[c] = hn::Set(f, slopes[0]) * q;
            sv[c] = hn::Set(f, values[0]) * hn::LoadU(f, in + (8 + c) * kLine);
        }
        HWY_UNROLL(5)
        for (int k = 1; k <= degree; ++k) {
            const float* row = in + (4 + k * kComponents) * kLine;
            HWY_UNROLL(4)
            for (int c = 0; c < kUsed; ++c) {
                const F q = hn::LoadU(f, row + c * kLine);
                s[c] = hn::MulAdd(hn::Set(f, values[k]), q, s[c]);
                su[c] = hn::MulAdd(hn::Set(f, slopes[k]), q, su[c]);
                sv[c] = hn::MulAdd(hn::Set(f, values[k]), hn::LoadU(f, row + (c + 4) * kLine), sv[c]);
            }
        }
        if constexpr (Rational) {
            // The quotient rule, less a positive factor that a unit normal does not need.
            const F perWeight = one / s[3];
            HWY_UNROLL(3)
            for (int c = 0; c < 3; ++c) {
                s[c] = s[c] * perWeight;
                su[c] = hn::NegMulAdd(s[c], su[3], su[c]);
                sv[c] = hn::NegMulAdd(s[c], sv[3], sv[c]);
            }
        }
        storeVectors(hn::MulAdd(s[0], unscale, hn::LoadU(f, in)), hn::MulAdd(s[1], unscale, hn::LoadU(f, in + kLine)),
                     hn::MulAdd(s[2], unscale, hn::LoadU(f, in + 2 * kLine)), positions + at, count - at);
        const F x = hn::MulSub(su[1], sv[2], su[2] * sv[1]);
        const F y = hn::MulSub(su[2], sv[0], su[0] * sv[2]);
        const F z = hn::MulSub(su[0], sv[1], su[1] * sv[0]);
        const F squared = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
        // A weak normal is written as zero and mended below, which keeps calls out of this loop.
        const auto strong = hn::And(squared > hn::LoadU(f, in + 3 * kLine), squared < hn::Set(f, 1e37F));
        const F perLength = hn::IfThenElseZero(strong, one / hn::Sqrt(squared));
        anyWeak = anyWeak || !hn::AllTrue(f, hn::Or(strong, hn::Not(hn::FirstN(f, count - at))));
        storeVectors(x * perLength, y * perLength, z * perLength, normals + at, count - at);
    }
    for (int i = 0; anyWeak && i < count; ++i) {
        if (glm::dot(normals[i], normals[i]) > 0.5F) continue;
        normals[i] =
            referenceNormal(job.surface, job.lattice.u[run.row], job.lattice.v[run.first + i], job.target.flipNormals);
    }
}

struct Passes {
    void (*row)(const Tile&, int);
    void (*centre)(const Tile&, int);
    void (*column[2])(const Tile&, const Run&);
};

template <int Fixed>
constexpr Passes kPasses{rowPass<Fixed>, centreSpan<Fixed>, {columnPass<Fixed, false>, columnPass<Fixed, true>}};

const Passes& passesFor(int degree) {
    static constexpr Passes kByDegree[] = {kPasses<0>, kPasses<1>, kPasses<2>, kPasses<3>, kPasses<0>, kPasses<5>};
    return kByDegree[degree <= 5 ? degree : 0];
}

}  // namespace

void runGridKernel(const KernelJob& job, const LatticeWindow& window) {
    const int degree = job.surface.u().degree();
    // Kept between calls, since a model can have many small faces. Zeroed so that spare lanes hold numbers.
    thread_local Buffer<double> rows;
    thread_local Buffer<float> span;
    if (const std::size_t size = (4 + (degree + 1) * kComponents) * kLine; span.size() < size) {
        rows.resize(size);
        span.resize(size);
        std::fill(span.begin(), span.end(), 0.0F);
    }
    const Passes& inU = passesFor(degree);
    const Passes& inV = passesFor(job.surface.v().degree());
    Tile tile{job, degree, rows.data(), span.data()};
    for (tile.first = window.firstColumn; tile.first < window.endColumn; tile.first = tile.end) {
        tile.end = std::min(tile.first + kTile, window.endColumn);
        int centred = -1;
        int rowsDone = 0;
        job.lattice.forEachRun({window.firstRow, window.endRow, tile.first, tile.end}, [&](const Run& run) {
            if (const int firstRow = job.u.firstPoint(run.row); firstRow != centred) {
                for (int row = std::max(firstRow, rowsDone); row <= firstRow + degree; ++row) inV.row(tile, row);
                rowsDone = firstRow + degree + 1;
                inU.centre(tile, centred = firstRow);
            }
            inU.column[job.rational ? 1 : 0](tile, run);
        });
    }
}

}  // namespace deboor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace deboor {

HWY_EXPORT(runGridKernel);

std::vector<std::string> simdTargets() {
    std::vector<std::string> names;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) names.emplace_back(hwy::TargetName(target));
    return names;
}

GridKernel gridKernelFor(const std::string& simdTarget) {
    // Asking the processor is slow under a hypervisor.
    static const std::vector<std::int64_t> targets = hwy::SupportedAndGeneratedTargets();
    for (const std::int64_t target : targets) {
        if (!simdTarget.empty() && simdTarget != hwy::TargetName(target)) continue;
        hwy::ChosenTarget chosen;
        chosen.Update(target);
        return HWY_DISPATCH_TABLE(
            runGridKernel)[std::size(HWY_DISPATCH_TABLE(runGridKernel)) > 1 ? chosen.GetIndex() : 0];
    }
    fail("this machine has no SIMD target '{}'", simdTarget);
}

}  // namespace deboor
#endif
