#pragma once

#include "benchmarks/comparison.h"
#include "spline/de_boor.h"
#include "spline/differential.h"
#include "support/shapes.h"
#include "tessellate/mesh.h"

// The surfaces that deboor and its peers all evaluate, for positions and unit normals on one even grid.
namespace deboor::test {

inline constexpr int kGridSamples = 1024;
inline constexpr std::size_t kGridVertices = std::size_t{kGridSamples} * kGridSamples;

/// Grids are quick, and their figures lie close together.
inline constexpr int kGridRuns = 15;

struct GridCase {
    const char* name;
    const char* title;
    int degree;
    int netSize;
    bool rational;

    Surface surface() const { return wavySheet(degree, netSize, netSize, rational); }
    std::string nameOf(const std::string& side) const { return fmt::format("{}/{}", name, side); }
};

inline constexpr GridCase kBicubic{"bicubic", "Bicubic grid", 3, 32, true};
inline constexpr GridCase kPolynomial{"polynomial", "Bicubic, no weights", 3, 32, false};
inline constexpr GridCase kQuintic{"quintic", "Quintic grid", 5, 128, true};
inline constexpr GridCase kGridCases[] = {kBicubic, kPolynomial, kQuintic};

inline void addGridBenchmark(const GridCase& gridCase, const std::string& side,
                             const std::function<void(benchmark::State&)>& body) {
    addBenchmark(gridCase.nameOf(side), body, kGridRuns);
}

inline double gridParameter(int sample) {
    return sample / (kGridSamples - 1.0);
}

struct GridVertex {
    Vec3 position;
    Vec3 unitNormal;
};

/// Fails the benchmark unless this vertex matches the reference.
inline bool checkGridVertex(benchmark::State& state, const Surface& surface, int row, int column,
                            const GridVertex& vertex) {
    constexpr double kPositionTolerance = 1e-6;
    constexpr double kNormalTolerance = 1e-5;
    const Vec2 at(gridParameter(row), gridParameter(column));
    const bool matches = glm::distance(vertex.position, evaluate(surface, at.x, at.y)) <= kPositionTolerance &&
                         glm::distance(vertex.unitNormal, normal(surface, at.x, at.y)) <= kNormalTolerance;
    if (!matches) state.SkipWithError(fmt::format("vertex {},{} differs from the reference", row, column).c_str());
    return matches;
}

/// Fails the benchmark unless it did the work. It checks 1024 vertices, one in every row and in every column.
inline void checkGrid(benchmark::State& state, const Surface& surface,
                      const std::function<GridVertex(int row, int column)>& vertexAt) {
    constexpr int kScatter = 633;  // Odd, and near the golden section of the samples.
    for (int row = 0; row < kGridSamples; ++row) {
        const int column = row * kScatter % kGridSamples;
        if (!checkGridVertex(state, surface, row, column, vertexAt(row, column))) return;
    }
}

inline void checkGrid(benchmark::State& state, const Surface& surface, const Mesh& mesh) {
    checkGrid(state, surface, [&](int row, int column) {
        const int vertex = row * kGridSamples + column;
        return GridVertex{mesh.point(vertex), mesh.normals[vertex]};
    });
}

}  // namespace deboor::test
