#pragma once

#include "benchmarks/comparison.h"
#include "spline/de_boor.h"
#include "spline/differential.h"
#include "support/shapes.h"

// The surfaces that deboor and its peers all evaluate, for positions and unit normals on one even grid.
namespace deboor::test {

inline constexpr int kGridSamples = 1024;
inline constexpr std::size_t kGridVertices = std::size_t{kGridSamples} * kGridSamples;

struct GridCase {
    const char* name;
    int degree;
    int netSize;

    Surface surface() const { return wavySheet(degree, netSize, netSize, true); }
};

inline constexpr GridCase kGridCases[] = {{"bicubic", 3, 32}, {"quintic", 5, 128}};

inline double gridParameter(int sample) {
    return sample / (kGridSamples - 1.0);
}

/// Fails the benchmark unless it did the work: a vertex in row 300 and column 700 must be right.
inline void checkGridResult(benchmark::State& state, const Surface& surface, const Vec3& position,
                            const Vec3& unitNormal) {
    const Vec2 at(gridParameter(300), gridParameter(700));
    if (glm::distance(position, evaluate(surface, at.x, at.y)) > 1e-6 ||
        glm::distance(unitNormal, normal(surface, at.x, at.y)) > 1e-5) {
        state.SkipWithError("the result differs from the reference");
    }
}

}  // namespace deboor::test
