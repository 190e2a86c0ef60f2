// The grids of another commit, in the same process as this one's. scripts/bench --against builds the module.
#include <dlfcn.h>
#include <fmt/format.h>

#include <cstdlib>
#include <glm/gtc/type_ptr.hpp>

#include "benchmarks/baseline/grid_module.h"
#include "benchmarks/grid_cases.h"

namespace deboor::test {
namespace {

void timeBaseline(benchmark::State& state, const GridCase& gridCase, const char* modulePath) {
    void* library = dlopen(modulePath, RTLD_NOW | RTLD_LOCAL);
    void* entry = library != nullptr ? dlsym(library, "runBaselineGrid") : nullptr;
    if (entry == nullptr) return state.SkipWithError(dlerror());
    const Surface surface = gridCase.surface();
    BaselineGrid grid{gridCase.degree, surface.u().values(), {}, kGridSamples, [&] { return state.KeepRunning(); }};
    for (const auto& [position, weight] : surface.points())
        grid.points.push_back({position.x, position.y, position.z, weight});
    grid.check = [&](const double* origin, const float* positions, const float* normals) {
        checkGrid(state, surface, [&](int row, int column) {
            const int at = 3 * (row * kGridSamples + column);
            return GridVertex{glm::make_vec3(origin) + Vec3(glm::make_vec3(positions + at)),
                              glm::make_vec3(normals + at)};
        });
    };
    reinterpret_cast<decltype(&runBaselineGrid)>(entry)(grid);
}

const Registration kBaseline([] {
    const char* modulePath = std::getenv("DEBOOR_BASELINE");
    if (modulePath == nullptr) return;
    for (const GridCase& gridCase : kGridCases) {
        addGridBenchmark(gridCase, "baseline", [&gridCase, modulePath](benchmark::State& state) {
            timeBaseline(state, gridCase, modulePath);
        });
        addRatio({fmt::format("{}: the other commit / this one", gridCase.title), gridCase.nameOf("baseline"),
                  gridCase.nameOf("deboor")});
    }
});

}  // namespace
}  // namespace deboor::test
