// A tile of the lattice's columns: its row pass, and what the two column passes share.
#if defined(DEBOOR_TILE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DEBOOR_TILE_INL_H
#undef DEBOOR_TILE_INL_H
#else
#define DEBOOR_TILE_INL_H
#endif

#include <hwy/cache_control.h>

#include <cmath>

#include "tessellate/grid/grid_kernel.h"
#include "tessellate/grid/lanes_inl.h"

HWY_BEFORE_NAMESPACE();
namespace deboor::HWY_NAMESPACE {

/// Columns in a tile, such that a cubic span's floats stay in the first-level cache.
constexpr int kTile = 128;
/// The length of one component's array: a vector can start at any column.
constexpr int kLine = kTile + 16;
/// Vertices are fetched this many rows of a tile before they are written, which outlasts the latency of memory.
constexpr int kRowsAhead = 4;
/// Arrays for each row: x, y, z and w, then their v-derivatives.
constexpr int kComponents = 8;
/// Below this share of the size of its terms, Su x Sv has lost too many digits in floats.
constexpr double kCancellation = 2e-3;
/// A column has collapsed where Su or Sv is this small beside the other, in squares: what is left is rounding noise.
constexpr double kCollapse = 1e-12;
/// A squared length near the end of the floats' range.
constexpr double kUnderflow = 1e-34;

struct Tile {
    const KernelJob& job;
    int degree;
    double* rows;  ///< The row pass's results for the last degree + 1 rows of the net, as a ring.
    float* span;   ///< What a column pass has prepared for the present u-span, in arrays of kLine.
    const Interleaver* interleaver;
    int first = 0;
    int end = 0;

    double* row(int index) const { return rows + (index % (degree + 1)) * kComponents * kLine; }
    /// From a vertex to the one to prefetch, if the rows are alike.
    std::ptrdiff_t bytesAhead() const {
        return static_cast<std::ptrdiff_t>(kRowsAhead * job.lattice.v.size() * sizeof(glm::vec3));
    }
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
        for (int lane = 1; lane <= kFloatLanes; lane += kDoubleLanes) hn::StoreU(hn::Set(d, *last), d, last + lane);
    }
}

/// Whole vectors of vertices, in the same columns of rows that follow each other in one span.
struct RowBlock {
    int row;
    int rows;
    int first;  ///< From the start of the tile.
    int count;
    float* positions;
    float* normals;
    std::ptrdiff_t stride;  ///< In floats, from one row's vertices to the next's.
};

/// Returns whether any normal was too weak to trust, and so is not finite.
using BlockWriter = bool (*)(const Tile& tile, RowBlock block);

struct BlockWriters {
    BlockWriter cached;
    BlockWriter streamed;  ///< For blocks of whole cache lines.
};

/// Streaming a part of a line costs more than it saves.
inline bool fillsWholeLines(const RowBlock& block) {
    constexpr std::size_t kCacheLine = 64;
    return (reinterpret_cast<std::uintptr_t>(block.positions) | reinterpret_cast<std::uintptr_t>(block.normals) |
            block.stride * sizeof(float) | block.count * sizeof(glm::vec3)) %
               kCacheLine ==
           0;
}

constexpr int kMaxBlockRows = 48;

/// Writes the run and those like it in the next rows, which lie `stride` vertices apart.
inline void columnPass(const Tile& tile, const Run& run, int rows, std::ptrdiff_t stride, const BlockWriters& write) {
    const KernelJob& job = tile.job;
    glm::vec3* positions = job.target.positions + run.vertex;
    glm::vec3* normals = job.target.normals + run.vertex;
    const int at = run.first - tile.first;
    const int whole = run.count / kFloatLanes * kFloatLanes;
    const RowBlock block{run.row, rows, at, whole, &positions->x, &normals->x, 3 * stride};
    bool anyWeak =
        whole > 0 && (job.outgrowsCaches && fillsWholeLines(block) ? write.streamed : write.cached)(tile, block);
    if (whole < run.count) {
        // A last part of a vector goes through spare arrays, so that nothing is written past the run.
        glm::vec3 spare[2][kMaxBlockRows * kFloatLanes];
        anyWeak |=
            write.cached(tile, {run.row, rows, at + whole, kFloatLanes, &spare[0]->x, &spare[1]->x, 3 * kFloatLanes});
        for (int r = 0; r < rows; ++r) {
            std::copy_n(spare[0] + r * kFloatLanes, run.count - whole, positions + r * stride + whole);
            std::copy_n(spare[1] + r * kFloatLanes, run.count - whole, normals + r * stride + whole);
        }
    }
    if (anyWeak && job.outgrowsCaches) hwy::FlushStream();
    for (int r = 0; anyWeak && r < rows; ++r, normals += stride) {
        for (int i = 0; i < run.count; ++i) {
            if (std::isfinite(normals[i].x)) continue;
            normals[i] = referenceNormal(job.surface, job.lattice.u[run.row + r], job.lattice.v[run.first + i],
                                         job.target.flipNormals);
        }
    }
}

}  // namespace deboor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
