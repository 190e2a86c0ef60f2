#include <sisl.h>

#include "benchmarks/grid_cases.h"

namespace deboor::test {
namespace {

void timeSisl(benchmark::State& state, const GridCase& gridCase) {
    const Surface surface = gridCase.surface();
    std::vector<Vec4> net;  // SISL wants u to run fastest, and weighted points.
    for (int j = 0; j < surface.columns(); ++j) {
        for (int i = 0; i < surface.rows(); ++i)
            net.push_back(surface.point(i, j).weight * Vec4(surface.point(i, j).position, 1));
    }
    std::vector<double> knots = surface.u().values();
    const int order = gridCase.degree + 1;
    constexpr int kRationalSpline = 2;
    SISLSurf* peer = newSurf(surface.rows(), surface.columns(), order, order, knots.data(), knots.data(), &net[0].x,
                             kRationalSpline, 3, 1);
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
    const int vertex = 700 * kGridSamples + 300;
    checkGridResult(state, surface, jets[3 * vertex], glm::normalize(normals[vertex]));
}

const Registration kSisl([] {
    for (const GridCase& gridCase : kGridCases) {
        addBenchmark(std::string(gridCase.name) + "/sisl", [&](benchmark::State& state) { timeSisl(state, gridCase); });
    }
});

}  // namespace
}  // namespace deboor::test
