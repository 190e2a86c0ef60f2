// The column pass for low degrees in u. In a span, a column is a polynomial q(t) / w(t) about its middle, for t from -1
// to 1. The direction of its normal is a polynomial too:
//
//     (w q' - w' q) x dq/dv + dw/dv (q x q')
//
// So derivatives, the quotient rule and the cross product are paid for once a span, and a vertex is Horner's rule.
#if defined(DEBOOR_POWER_COLUMNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DEBOOR_POWER_COLUMNS_INL_H
#undef DEBOOR_POWER_COLUMNS_INL_H
#else
#define DEBOOR_POWER_COLUMNS_INL_H
#endif

#include "tessellate/grid/tile_inl.h"

HWY_BEFORE_NAMESPACE();
namespace deboor::HWY_NAMESPACE {

/// kCancellation for these polynomials, whose terms are smaller than the control points' offsets.
constexpr float kPowerCancellation = 6e-3F;
/// The square of the share of a point's distance from the origin below which its derivatives are rounding noise.
constexpr float kNoiseOfDoubles = 1e-22F;

/// Where a span's polynomials lie, by the index of their first array.
template <int Degree, bool Rational>
struct PowerArrays {
    static constexpr int kNormalDegree = Rational ? 3 * Degree - 2 : 2 * Degree - 1;

    /// Three for each power of t, as consecutive points, so that positions need no shuffling. Power 0 is the middle.
    static constexpr int kPoints = 0;
    static constexpr int kNormals = kPoints + 3 * (Degree + 1);          ///< x, y and z for each power.
    static constexpr int kWeakest = kNormals + 3 * (kNormalDegree + 1);  ///< The least squared length that is trusted.
    static constexpr int kWeights = kWeakest + 1;                        ///< From power 1 on, since w(0) is 1.
    static constexpr int kCount = kWeights + Degree;
};

/// One vector of columns, by power of t and by the row pass's component.
template <int Degree>
using ColumnPowers = float[Degree + 1][kComponents][kFloatLanes];

/// In doubles, takes the rows to powers of t, and moves the origin to the middle of the span. That makes q(0) and
/// dw/dv(0) zero and w(0) one, so none is stored, and the middle takes the place of q(0).
template <int Degree, bool Rational>
HWY_INLINE void centrePowers(const double* const* rows, int at, const double* basis, ColumnPowers<Degree>& out,
                             int lane) {
    const Doubles d;
    const auto powersOf = [&](int c, D* powers) HWY_ATTR {
        // The basis functions add up to 1, so differences from the first row need fewer multiplications.
        powers[0] = hn::Load(d, rows[0] + c * kLine + at);
        const D base = powers[0];
        HWY_UNROLL(3)
        for (int k = 1; k <= Degree; ++k) {
            const D step = hn::Load(d, rows[k] + c * kLine + at) - base;
            HWY_UNROLL(4)
            for (int j = 0; j <= Degree; ++j) {
                const D share = hn::Set(d, basis[k * (Degree + 1) + j]);
                powers[j] = k == 1 && j > 0 ? share * step : hn::MulAdd(share, step, powers[j]);
            }
        }
    };
    D q[Degree + 1];
    D qv[Degree + 1];
    if constexpr (Rational) {
        D w[Degree + 1];
        D wv[Degree + 1];
        powersOf(3, w);
        powersOf(7, wv);
        // Dividing by the middle's weight, as a function of v, changes nothing in the surface but removes what would
        // cancel in Sv.
        const D perWeight = hn::Set(d, 1.0) / w[0];
        const D drift = wv[0] * perWeight;
        HWY_UNROLL(3)
        for (int j = 1; j <= Degree; ++j) {
            storeNarrowed(w[j] * perWeight, out[j][3] + lane);
            storeNarrowed(hn::NegMulAdd(drift, w[j], wv[j]) * perWeight, out[j][7] + lane);
        }
        HWY_UNROLL(1)
        for (int c = 0; c < 3; ++c) {
            powersOf(c, q);
            powersOf(c + 4, qv);
            const D middle = q[0] * perWeight;
            storeNarrowed(middle, out[0][c] + lane);
            storeNarrowed(hn::NegMulAdd(middle, wv[0], qv[0]) * perWeight, out[0][c + 4] + lane);
            HWY_UNROLL(3)
            for (int j = 1; j <= Degree; ++j) {
                const D offset = hn::NegMulAdd(middle, w[j], q[j]);
                storeNarrowed(offset * perWeight, out[j][c] + lane);
                storeNarrowed(hn::NegMulAdd(drift, offset, hn::NegMulAdd(middle, wv[j], qv[j])) * perWeight,
                              out[j][c + 4] + lane);
            }
        }
    } else {
        HWY_UNROLL(1)
        for (int c = 0; c < 3; ++c) {
            powersOf(c, q);
            powersOf(c + 4, qv);
            HWY_UNROLL(4)
            for (int j = 0; j <= Degree; ++j) {
                storeNarrowed(q[j], out[j][c] + lane);
                storeNarrowed(qv[j], out[j][c + 4] + lane);
            }
        }
    }
}

/// In floats, multiplies out the normal's polynomial, and stores it with the others.
template <int Degree, bool Rational>
HWY_INLINE void storePolynomials(const Tile& tile, const ColumnPowers<Degree>& in, int at) {
    using Arrays = PowerArrays<Degree, Rational>;
    constexpr int kTangentDegree = Rational ? 2 * Degree - 2 : Degree - 1;
    const Floats f;
    const auto power = [&](int j, int c) HWY_ATTR { return hn::Load(f, in[j][c]); };
    const float sign = tile.job.target.flipNormals ? -1 : 1;
    const auto factor = [&](int size) HWY_ATTR { return hn::Set(f, sign * static_cast<float>(size)); };
    float* const span = tile.span;
    const Interleaver& out = *tile.interleaver;
    const F unscale = hn::Set(f, static_cast<float>(1 / tile.job.scale));
    out.store(power(0, 0) * unscale, power(0, 1) * unscale, power(0, 2) * unscale,
              span + Arrays::kPoints * kLine + 3 * at);

    F tangent[kTangentDegree + 1][3];  // w q' - w' q
    F bend[kTangentDegree + 1][3];     // q x q'
    HWY_UNROLL(5)
    for (int n = 0; n <= kTangentDegree; ++n) {
        HWY_UNROLL(3)
        for (int c = 0; c < 3; ++c) {
            tangent[n][c] = n < Degree ? factor(n + 1) * power(n + 1, c) : hn::Zero(f);
            bend[n][c] = hn::Zero(f);
        }
    }
    HWY_UNROLL(3)
    for (int j = 1; j <= Degree; ++j) {
        out.store(power(j, 0), power(j, 1), power(j, 2), span + (Arrays::kPoints + 3 * j) * kLine + 3 * at);
        if constexpr (Rational) {
            hn::Store(power(j, 3), f, span + (Arrays::kWeights + j - 1) * kLine + at);
            HWY_UNROLL(3)
            for (int i = 1; i < j; ++i) {
                HWY_UNROLL(3)
                for (int c = 0; c < 3; ++c) {
                    const int next = (c + 1) % 3;
                    const int last = (c + 2) % 3;
                    const F mixed = hn::MulSub(power(i, 3), power(j, c), power(j, 3) * power(i, c));
                    const F cross = hn::MulSub(power(i, next), power(j, last), power(i, last) * power(j, next));
                    tangent[i + j - 1][c] = hn::MulAdd(factor(j - i), mixed, tangent[i + j - 1][c]);
                    bend[i + j - 1][c] = hn::MulAdd(factor(j - i), cross, bend[i + j - 1][c]);
                }
            }
        }
    }

    F sizeU = hn::Zero(f);
    F sizeV = hn::Zero(f);
    F reach = hn::Set(f, 1.0F);
    HWY_UNROLL(3)
    for (int c = 0; c < 3; ++c) {
        const int next = (c + 1) % 3;
        const int last = (c + 2) % 3;
        F normal[Arrays::kNormalDegree + 1];
        HWY_UNROLL(8)
        for (F& sum : normal) sum = hn::Zero(f);
        HWY_UNROLL(4)
        for (int j = Degree; j >= 0; --j) {
            HWY_UNROLL(5)
            for (int n = 0; n <= kTangentDegree; ++n) {
                F& sum = normal[n + j];
                sum = hn::MulAdd(tangent[n][next], power(j, last + 4), sum);
                sum = hn::NegMulAdd(tangent[n][last], power(j, next + 4), sum);
                if (Rational && j > 0 && n > 1) sum = hn::MulAdd(bend[n][c], power(j, 7), sum);
            }
            sizeV = hn::MulAdd(power(j, c + 4), power(j, c + 4), sizeV);
        }
        HWY_UNROLL(8)
        for (int n = 0; n <= Arrays::kNormalDegree; ++n)
            hn::Store(normal[n], f, span + (Arrays::kNormals + 3 * n + c) * kLine + at);
        HWY_UNROLL(5)
        for (int n = 0; n <= kTangentDegree; ++n) sizeU = hn::MulAdd(tangent[n][c], tangent[n][c], sizeU);
        reach = hn::MulAdd(power(0, c), power(0, c), reach);
    }
    const F total = sizeU + sizeV;
    const F noise = hn::MulAdd(total, hn::Set(f, static_cast<float>(kCollapse)), reach * hn::Set(f, kNoiseOfDoubles));
    const F weakest = hn::MulAdd(sizeU * sizeV, hn::Set(f, kPowerCancellation * kPowerCancellation),
                                 hn::MulAdd(total, noise, hn::Set(f, static_cast<float>(kUnderflow))));
    hn::Store(weakest, f, span + Arrays::kWeakest * kLine + at);
}

template <int Degree, bool Rational>
void expandSpan(const Tile& tile, int firstRow) {
    const double* rows[Degree + 1];
    for (int k = 0; k <= Degree; ++k) rows[k] = tile.row(firstRow + k);
    const PowerBasis basis = powerBasis(tile.job.surface.u(), firstRow + Degree);
    // Two stages, a few vectors apart: a wide load has to wait for the narrow stores that made its value.
    HWY_ALIGN ColumnPowers<Degree> powers[2];
    const int vectors = (tile.end - tile.first + kFloatLanes - 1) / kFloatLanes;
    for (int i = 0; i <= vectors; ++i) {
        for (int lane = 0; i < vectors && lane < kFloatLanes; lane += kDoubleLanes)
            centrePowers<Degree, Rational>(rows, i * kFloatLanes + lane, basis.data(), powers[i % 2], lane);
        if (i > 0) storePolynomials<Degree, Rational>(tile, powers[(i - 1) % 2], (i - 1) * kFloatLanes);
    }
}

/// The polynomial whose coefficients lie `Stride` floats apart.
template <int Degree, int Stride>
HWY_INLINE F horner(const float* coefficients, F t) {
    F sum = hn::LoadU(Floats(), coefficients + Degree * Stride);
    HWY_UNROLL(7)
    for (int j = Degree - 1; j >= 0; --j) sum = hn::MulAdd(sum, t, hn::LoadU(Floats(), coefficients + j * Stride));
    return sum;
}

template <int Degree, bool Rational, bool Streams>
bool writeByPowers(const Tile& tile, const RowBlock block) {
    using Arrays = PowerArrays<Degree, Rational>;
    const Floats f;
    // The lighter passes outrun streamed stores, so they keep both ways to memory busy.
    constexpr bool kStreamsPositions = Streams && Rational && Degree == 3;
    const F unscale = hn::Set(f, static_cast<float>(1 / tile.job.scale));
    const Interleaver out = *tile.interleaver;
    const std::ptrdiff_t ahead = tile.bytesAhead();
    const float* const span = tile.span;
    HWY_ALIGN float sink[3 * kFloatLanes];
    NormalQueue<false, Streams> queue(sink);
    for (int r = 0; r < block.rows; ++r) {
        const F t = hn::Set(f, tile.job.u.placeInSpan(block.row + r));
        const F unscaledT = t * unscale;
        const float* in = span + block.first;
        const float* points = span + Arrays::kPoints * kLine + 3 * block.first;
        float* positions = block.positions + r * block.stride;
        float* normals = block.normals + r * block.stride;
        HWY_UNROLL(2)
        for (int at = 0; at < 3 * block.count; at += 3 * kFloatLanes, in += kFloatLanes) {
            queue.divide();
            F factor = unscaledT;
            if constexpr (Rational)
                factor = factor /
                         hn::MulAdd(horner<Degree - 1, kLine>(in + Arrays::kWeights * kLine, t), t, hn::Set(f, 1.0F));
            Triple normal;
            HWY_UNROLL(3)
            for (int c = 0; c < 3; ++c)
                normal.at[c] = horner<Arrays::kNormalDegree, 3 * kLine>(in + (Arrays::kNormals + c) * kLine, t);
            queue.advance(out);
            const Triple factors = Rational ? out.spread(factor) : Triple{factor, factor, factor};
            HWY_UNROLL(3)
            for (int i = 0; i < 3; ++i) {
                const float* middle = points + at + i * kFloatLanes;
                storeVector<kStreamsPositions>(hn::MulAdd(horner<Degree - 1, 3 * kLine>(middle + 3 * kLine, t),
                                                          factors.at[i], hn::LoadU(f, middle)),
                                               positions + at + i * kFloatLanes);
            }
            queue.push(normal, in + Arrays::kWeakest * kLine, normals + at);
            if (!kStreamsPositions) prefetchVertices(positions + at, ahead);
            if (!Streams) prefetchVertices(normals + at, ahead);
        }
    }
    return queue.finish(out);
}

}  // namespace deboor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
