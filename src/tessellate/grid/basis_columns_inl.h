// The column pass for any degree and weights: sums of the span's rows by their basis functions.
#if defined(DEBOOR_BASIS_COLUMNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DEBOOR_BASIS_COLUMNS_INL_H
#undef DEBOOR_BASIS_COLUMNS_INL_H
#else
#define DEBOOR_BASIS_COLUMNS_INL_H
#endif

#include "base/limits.h"
#include "spline/basis.h"
#include "tessellate/grid/tile_inl.h"

HWY_BEFORE_NAMESPACE();
namespace deboor::HWY_NAMESPACE {

/// Fills three arrays with the centre and one with the weakest trusted normal, then kComponents for each row.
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
    // Basis functions add up to 1, so differences from the first row save the column pass one term.
    const bool relative = tile.job.weights != Weights::Far;
    const D scale = hn::Set(d, tile.job.scale);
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
        D base[kComponents];
        for (D& component : base) component = hn::Zero(d);
        HWY_UNROLL(6)
        for (int k = 0; k <= degree; ++k) {
            D row[kComponents];
            row[3] = load(k, 3) * perWeight;
            const D weightSlope = load(k, 7) * perWeight;
            row[7] = hn::NegMulAdd(drift, row[3], weightSlope);
            HWY_UNROLL(3)
            for (int c = 0; c < 3; ++c) {
                row[c] = hn::NegMulAdd(centre[c], row[3], load(k, c) * perWeight);
                row[c + 4] =
                    hn::NegMulAdd(drift, row[c], hn::NegMulAdd(centre[c], weightSlope, load(k, c + 4) * perWeight));
                sizeU = hn::MulAdd(row[c], row[c], sizeU);
                sizeV = hn::MulAdd(row[c + 4], row[c + 4], sizeV);
            }
            // With the scale in the weights too, the quotient comes out in model units.
            row[3] = row[3] * scale;
            row[7] = row[7] * scale;
            HWY_UNROLL(8)
            for (int c = 0; c < kComponents; ++c) {
                storeNarrowed(row[c] - base[c], tile.span + (4 + k * kComponents + c) * kLine + at);
                if (k == 0 && relative) base[c] = row[c];
            }
        }
        const D total = sizeU + sizeV;
        const D weakest = hn::MulAdd(sizeU * sizeV, hn::Set(d, kCancellation * kCancellation / (degree + 1)),
                                     hn::MulAdd(total * total, hn::Set(d, kCollapse), hn::Set(d, kUnderflow)));
        storeNarrowed(weakest, tile.span + 3 * kLine + at);
    }
}

template <int Fixed, Weights Kind>
bool writeByBasis(const Tile& tile, const RowBlock block) {
    const KernelJob& job = tile.job;
    const int degree = Fixed > 0 ? Fixed : tile.degree;
    const Floats f;
    const F unscale = hn::Set(f, static_cast<float>(1 / job.scale));
    const Interleaver out = *tile.interleaver;
    const std::ptrdiff_t ahead = tile.bytesAhead();
    float sink[3 * kFloatLanes];
    NormalQueue<Kind == Weights::Far> queue(sink);
    for (int r = 0; r < block.rows; ++r) {
        float values[Fixed > 0 ? Fixed + 1 : kMaxDegree + 1];
        float slopes[Fixed > 0 ? Fixed + 1 : kMaxDegree + 1];
        for (int k = 0; k <= degree; ++k) {
            values[k] = static_cast<float>(*job.u.values(k, block.row + r));
            slopes[k] = static_cast<float>(*job.u.slopes(k, block.row + r) * (job.target.flipNormals ? -1 : 1));
        }
        const float* in = tile.span + block.first;
        float* positions = block.positions + r * block.stride;
        float* normals = block.normals + r * block.stride;
        for (int at = 0; at < 3 * block.count; at += 3 * kFloatLanes, in += kFloatLanes) {
            queue.divide();
            constexpr int kUsed = Kind == Weights::Equal ? 3 : 4;
            F s[4];
            F su[4];
            F sv[4];
            HWY_UNROLL(4)
            for (int c = 0; c < kUsed; ++c) {
                s[c] = hn::LoadU(f, in + (4 + c) * kLine);
                sv[c] = hn::LoadU(f, in + (8 + c) * kLine);
                if constexpr (Kind == Weights::Far) {
                    su[c] = hn::Set(f, slopes[0]) * s[c];
                    s[c] = hn::Set(f, values[0]) * s[c];
                    sv[c] = hn::Set(f, values[0]) * sv[c];
                } else {
                    su[c] = hn::Zero(f);
                }
            }
            HWY_UNROLL(5)
            for (int k = 1; k <= degree; ++k) {
                const float* points = in + (4 + k * kComponents) * kLine;
                HWY_UNROLL(4)
                for (int c = 0; c < kUsed; ++c) {
                    const F q = hn::LoadU(f, points + c * kLine);
                    s[c] = hn::MulAdd(hn::Set(f, values[k]), q, s[c]);
                    su[c] = hn::MulAdd(hn::Set(f, slopes[k]), q, su[c]);
                    sv[c] = hn::MulAdd(hn::Set(f, values[k]), hn::LoadU(f, points + (c + 4) * kLine), sv[c]);
                }
            }
            queue.advance(out);
            if constexpr (Kind == Weights::Equal) {
                for (int c = 0; c < 3; ++c) s[c] = s[c] * unscale;
            } else {
                // The quotient rule, less a positive factor that a unit normal does not need.
                const F perWeight = hn::Set(f, 1.0F) / s[3];
                HWY_UNROLL(3)
                for (int c = 0; c < 3; ++c) {
                    s[c] = s[c] * perWeight;
                    su[c] = hn::NegMulAdd(s[c], su[3], su[c]);
                    sv[c] = hn::NegMulAdd(s[c], sv[3], sv[c]);
                }
            }
            out.store(s[0] + hn::LoadU(f, in), s[1] + hn::LoadU(f, in + kLine), s[2] + hn::LoadU(f, in + 2 * kLine),
                      positions + at);
            queue.push({hn::MulSub(su[1], sv[2], su[2] * sv[1]), hn::MulSub(su[2], sv[0], su[0] * sv[2]),
                        hn::MulSub(su[0], sv[1], su[1] * sv[0])},
                       in + 3 * kLine, normals + at);
            prefetchVertices(positions + at, ahead);
            prefetchVertices(normals + at, ahead);
        }
    }
    return queue.finish(out);
}

}  // namespace deboor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
