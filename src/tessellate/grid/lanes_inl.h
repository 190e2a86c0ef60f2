// Vectors, and how they become vertices. Like each *_inl.h, it is included once for each instruction set.
#if defined(DEBOOR_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DEBOOR_LANES_INL_H
#undef DEBOOR_LANES_INL_H
#else
#define DEBOOR_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace deboor::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Doubles = hn::CappedTag<double, 8>;
using Narrowed = hn::Rebind<float, Doubles>;
using F = hn::Vec<Floats>;
using D = hn::Vec<Doubles>;
constexpr int kFloatLanes = hn::MaxLanes(Floats());
constexpr int kDoubleLanes = hn::MaxLanes(Doubles());

struct Triple {
    F at[3];
};

/// A streamed store passes the caches by, and needs an aligned place.
template <bool Streams>
HWY_INLINE void storeVector(F value, float* to) {
    Streams ? hn::Stream(value, Floats(), to) : hn::StoreU(value, Floats(), to);
}

#if HWY_TARGET == HWY_AVX2
/// The class below, for each half of a vector on its own. Shuffles across the halves, and blends by a mask in a
/// register, which are all that Highway offers, take the multipliers' ports.
class Interleaver {
public:
    template <bool Streams = false>
    HWY_INLINE void store(F x, F y, F z, float* to) const {
        const __m256 a = _mm256_permute_ps(x.raw, _MM_SHUFFLE(1, 2, 3, 0));
        const __m256 b = _mm256_permute_ps(y.raw, _MM_SHUFFLE(2, 3, 0, 1));
        const __m256 c = _mm256_permute_ps(z.raw, _MM_SHUFFLE(3, 0, 1, 2));
        const Triple points = joined(_mm256_blend_ps(_mm256_blend_ps(a, b, 0x22), c, 0x44),
                                     _mm256_blend_ps(_mm256_blend_ps(b, c, 0x22), a, 0x44),
                                     _mm256_blend_ps(_mm256_blend_ps(c, a, 0x22), b, 0x44));
        for (int i = 0; i < 3; ++i) storeVector<Streams>(points.at[i], to + i * kFloatLanes);
    }

    HWY_INLINE Triple spread(F values) const {
        return joined(_mm256_permute_ps(values.raw, _MM_SHUFFLE(1, 0, 0, 0)),
                      _mm256_permute_ps(values.raw, _MM_SHUFFLE(2, 2, 1, 1)),
                      _mm256_permute_ps(values.raw, _MM_SHUFFLE(3, 3, 3, 2)));
    }

private:
    /// The three lower halves, then the three upper ones.
    static HWY_INLINE Triple joined(__m256 a, __m256 b, __m256 c) {
        return {F{_mm256_insertf128_ps(a, _mm256_castps256_ps128(b), 1)}, F{_mm256_blend_ps(c, a, 0xF0)},
                F{_mm256_permute2f128_ps(b, c, 0x31)}};
    }
};
#else
using LaneOrder = decltype(hn::SetTableIndices(Floats(), static_cast<const std::int32_t*>(nullptr)));

/// Stores vectors of x, y and z as consecutive points.
class Interleaver {
public:
    Interleaver() {
        // 3 and the lane count share no factor, so one shuffle puts every value of a component in its final lane, and
        // the three stores are only blends. That is a third of the work of the general method.
        for (int c = 0; c < 3; ++c) {
            std::int32_t from[kFloatLanes];
            std::int32_t point[kFloatLanes];
            float component[kFloatLanes];
            for (int i = 0; i < kFloatLanes; ++i) {
                from[(3 * i + c) % kFloatLanes] = i;
                point[i] = (c * kFloatLanes + i) / 3;
                component[i] = static_cast<float>((c * kFloatLanes + i) % 3);
            }
            shuffle_[c] = hn::SetTableIndices(Floats(), from);
            spread_[c] = hn::SetTableIndices(Floats(), point);
            takesX_[c] = hn::LoadU(Floats(), component) == hn::Zero(Floats());
            takesY_[c] = hn::LoadU(Floats(), component) == hn::Set(Floats(), 1.0F);
        }
    }

    template <bool Streams = false>
    HWY_INLINE void store(F x, F y, F z, float* to) const {
        if (kFloatLanes < 8) return hn::StoreInterleaved3(x, y, z, Floats(), to);
        x = hn::TableLookupLanes(x, shuffle_[0]);
        y = hn::TableLookupLanes(y, shuffle_[1]);
        z = hn::TableLookupLanes(z, shuffle_[2]);
        HWY_UNROLL(3)
        for (int i = 0; i < 3; ++i)
            storeVector<Streams>(hn::IfThenElse(takesX_[i], x, hn::IfThenElse(takesY_[i], y, z)), to + i * kFloatLanes);
    }

    /// Gives each coordinate of the consecutive points the value of its point.
    HWY_INLINE Triple spread(F values) const {
        return {hn::TableLookupLanes(values, spread_[0]), hn::TableLookupLanes(values, spread_[1]),
                hn::TableLookupLanes(values, spread_[2])};
    }

private:
    LaneOrder shuffle_[3];
    LaneOrder spread_[3];
    hn::Mask<Floats> takesX_[3];
    hn::Mask<Floats> takesY_[3];
};
#endif

/// Makes unit normals and stores them two steps late. The square root and the division take longer than a processor
/// looks ahead, so they need the next vectors' work written between them. A normal too weak to trust gets no finite
/// length, which keeps calls out of the loop.
template <bool MayOverflow, bool Streams = false>
class NormalQueue {
public:
    /// The first two steps have nothing to store, and write a vector of points to `sink`, which is aligned.
    HWY_INLINE explicit NormalQueue(float* sink) : freshPlace_(sink), measuredPlace_(sink) {}

    /// Starts a step. It should come well before advance.
    HWY_INLINE void divide() { length_ = hn::Set(Floats(), 1.0F) / length_; }

    /// Makes room for the next push.
    HWY_INLINE void advance(const Interleaver& out) {
        out.store<Streams>(measured_.at[0] * length_, measured_.at[1] * length_, measured_.at[2] * length_,
                           measuredPlace_);
        const auto& [x, y, z] = fresh_.at;
        const F squared = hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
        auto strong = squared > hn::LoadU(Floats(), weakest_);
        if constexpr (MayOverflow) strong = hn::And(strong, squared < hn::Set(Floats(), 1e37F));
        allStrong_ = hn::And(allStrong_, strong);
        length_ = hn::Sqrt(hn::IfThenElseZero(strong, squared));
        measured_ = fresh_;
        measuredPlace_ = freshPlace_;
    }

    /// `weakest` holds the least squared lengths that are trusted.
    HWY_INLINE void push(const Triple& normal, const float* weakest, float* to) {
        fresh_ = normal;
        weakest_ = weakest;
        freshPlace_ = to;
    }

    /// Stores what is left, and returns whether any normal was weak.
    HWY_INLINE bool finish(const Interleaver& out) {
        for (int step = 0; step < 2; ++step) {
            divide();
            advance(out);
        }
        return !hn::AllTrue(Floats(), allStrong_);
    }

private:
    static constexpr float kZeros[kFloatLanes] = {};

    F length_ = hn::Set(Floats(), 1.0F);  ///< Of measured_; from divide to advance, its reciprocal.
    Triple fresh_{length_, length_, length_};
    Triple measured_ = fresh_;
    hn::Mask<Floats> allStrong_ = hn::FirstN(Floats(), kFloatLanes);
    const float* weakest_ = kZeros;
    float* freshPlace_;
    float* measuredPlace_;
};

HWY_INLINE void storeNarrowed(D value, float* to) {
    hn::StoreU(hn::DemoteTo(Narrowed(), value), Narrowed(), to);
}

/// The place need not exist, so it is reckoned in integers.
HWY_INLINE void prefetchForWriting(const float* from, std::ptrdiff_t bytes) {
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(from) + bytes), 1, 2);
}

/// Asks for the lines that a vector of vertices will fill, `bytes` further on.
HWY_INLINE void prefetchVertices(const float* from, std::ptrdiff_t bytes) {
    HWY_UNROLL(3)
    for (int line = 0; line < 3 * kFloatLanes * 4; line += 64) prefetchForWriting(from, bytes + line);
}

}  // namespace deboor::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
