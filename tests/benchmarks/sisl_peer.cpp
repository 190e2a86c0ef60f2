#include <sisl.h>

#include "benchmarks/grid_cases.h"

namespace deboor::test {
namespace {

void timeSisl(benchmark::State& state, const GridCase& gridCase) {
    const Surface surface = gridCase.surface();
    std::vector<double> net;  // SISL wants u to run fastest, and weighted points.
    for (int j = 0; j < surface.columns(); ++j) {
        for (int i = 0; i < surface.rows(); ++i) {
            const Vec4 point = surface.point(i, j).weight * Vec4(surface.point(i, j).position, 1);
            for (int c = 0; c < (gridCase.rational ? 4 : 3); ++c) net.push_back(point[c]);
        }
    }
    std::vector<double> knots = surface.u().values();
    const int order = gridCase.degree + 1;
    constexpr int kPolynomialSpline = 1;
    constexpr int kRationalSpline = 2;
    SISLSurf* peer = newSurf(surface.rows(), surface.columns(), order, order, knots.data(), knots.data(), net.data(),
                             gridCase.rational ? kRationalSpline : kPolynomialSpline, 3, 1);
    std::vector<double> parameters(kGridSamples);
    for (int i = 0; i < kGridSamples; ++i) parameters[i] = gridParameter(i);
    // It gives normals only with the first derivatives, and leaves their length as it is.
    std::vector<Vec3> jets(3 * kGridVertices);
    std::vector<Vec3> normals(kGridVertices);
    int status = 0;
    while (state.KeepRunning()) {
        s1506(peer, 1, kGridSamples, parameters.data(), kGridSamples, parameters.data(), &jets[0].x, &normals[0].x,
              &status);
    }
    freeSurf(peer);
    checkGrid(state, surface, [&](int row, int column) {
        const int vertex = column * kGridSamples + row;
        return GridVertex{jets[3 * vertex], glm::normalize(normals[vertex])};
    });
}

const Registration kSisl([] {
    for (const GridCase& gridCase : kGridCases) {
        addGridBenchmark(gridCase, "sisl", [&](benchmark::State& state) { timeSisl(state, gridCase); });
    }
});

}  // namespace
}  // namespace deboor::test
