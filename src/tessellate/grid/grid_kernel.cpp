// Row-then-column de Boor over a lattice, with one column in each SIMD lane. Highway compiles this file once for each
// instruction set.
//
// The row pass runs in doubles and gives the points Q and their v-derivatives, which serve every u. For each u-span
// they are moved to a point of the surface in that span before they are rounded to floats. The column pass then only
// adds small offsets, so its normals keep their digits however fine the net is.
#include "tessellate/grid/grid_kernel.h"

#include "base/error.h"

// Vectors of no fixed size cannot be kept in arrays, as the passes do.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tessellate/grid/grid_kernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include "tessellate/grid/basis_columns_inl.h"
#include "tessellate/grid/power_columns_inl.h"

HWY_BEFORE_NAMESPACE();
namespace deboor::HWY_NAMESPACE {
namespace {

/// With fewer rows to a span, multiplying out a rational cubic's normal costs more than it saves.
constexpr int kRowsToRepayPowers = 10;

/// Narrower vectors do not keep memory busy.
constexpr bool kMayStream = kFloatLanes >= 8;

struct ColumnMethod {
    void (*prepareSpan)(const Tile& tile, int firstRow);
    BlockWriters write;
    int arrays;  ///< How many of them prepareSpan fills.
};

template <int Degree, bool Rational>
constexpr ColumnMethod kByPowers{expandSpan<Degree, Rational>,
                                 {writeByPowers<Degree, Rational, false>, writeByPowers<Degree, Rational, kMayStream>},
                                 PowerArrays<Degree, Rational>::kCount};

template <int Fixed, Weights Kind>
ColumnMethod byBasis(int degree) {
    return {centreSpan<Fixed>, {writeByBasis<Fixed, Kind>, writeByBasis<Fixed, Kind>}, 4 + (degree + 1) * kComponents};
}

template <Weights Kind>
ColumnMethod columnMethodFor(const KernelJob& job) {
    const KnotVector& knots = job.surface.u();
    const int degree = knots.degree();
    if constexpr (Kind != Weights::Far) {
        constexpr bool kRational = Kind == Weights::Near;
        if (degree == 1) return kByPowers<1, kRational>;
        if (degree == 2) return kByPowers<2, kRational>;
        // Of the whole lattice, so that the window changes nothing.
        const bool fewRows = std::ssize(job.lattice.u) < kRowsToRepayPowers * (knots.pointCount() - degree);
        if (degree == 3 && kRational && fewRows) return byBasis<3, Weights::Near>(degree);
        if (degree == 3) return kByPowers<3, kRational>;
        if (degree == 5) return byBasis<5, Kind>(degree);
    }
    return byBasis<0, Kind>(degree);
}

using RowPass = void (*)(const Tile& tile, int row);

RowPass rowPassFor(int degree) {
    static constexpr RowPass kByDegree[] = {rowPass<0>, rowPass<1>, rowPass<2>, rowPass<3>, rowPass<0>, rowPass<5>};
    return kByDegree[degree <= 5 ? degree : 0];
}

void runTile(const Tile& tile, const LatticeWindow& window, const ColumnMethod& inU, RowPass inV) {
    int prepared = -1;
    int rowsDone = 0;
    // Runs that are alike are gathered, since a column pass takes a while to get up to speed.
    Run first;
    int rows = 0;
    std::uint32_t stride = 0;
    const auto flush = [&] {
        if (rows > 0) columnPass(tile, first, rows, stride, inU.write);
        rows = 0;
    };
    tile.job.lattice.forEachRun({window.firstRow, window.endRow, tile.first, tile.end}, [&](const Run& run) {
        if (const int firstRow = tile.job.u.firstPoint(run.row); firstRow != prepared) {
            flush();
            for (int row = std::max(firstRow, rowsDone); row <= firstRow + tile.degree; ++row) inV(tile, row);
            rowsDone = firstRow + tile.degree + 1;
            inU.prepareSpan(tile, prepared = firstRow);
        }
        if (rows == 1) stride = run.vertex - first.vertex;
        if (rows == kMaxBlockRows ||
            run != Run{first.row + rows, first.first, first.count, first.vertex + rows * stride})
            flush();
        if (rows++ == 0) first = run;
    });
    flush();
}

}  // namespace

void runGridKernel(const KernelJob& job, const LatticeWindow& window) {
    const int degree = job.surface.u().degree();
    const ColumnMethod inU = job.weights == Weights::Equal  ? columnMethodFor<Weights::Equal>(job)
                             : job.weights == Weights::Near ? columnMethodFor<Weights::Near>(job)
                                                            : columnMethodFor<Weights::Far>(job);
    const RowPass inV = rowPassFor(job.surface.v().degree());
    // Kept between calls, since a model can have many small faces. Zeroed so that spare lanes hold numbers.
    thread_local Buffer<double> rows;
    thread_local Buffer<float> span;
    if (const std::size_t size = (degree + 1) * kComponents * kLine; rows.size() < size) rows.assign(size, 0);
    if (const std::size_t size = inU.arrays * kLine; span.size() < size) span.assign(size, 0);
    const Interleaver interleaver;
    Tile tile{job, degree, rows.data(), span.data(), &interleaver};
    for (tile.first = window.firstColumn; tile.first < window.endColumn; tile.first = tile.end) {
        tile.end = std::min(tile.first + kTile, window.endColumn);
        runTile(tile, window, inU, inV);
    }
    if (job.outgrowsCaches) hwy::FlushStream();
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
