// Compiled against the headers of another commit, so it uses only what the first release had.
#include "grid_module.h"

#include "tessellate/live_mesh.h"

void runBaselineGrid(const deboor::test::BaselineGrid& grid) {
    using namespace deboor;
    std::vector<ControlPoint> points;
    points.reserve(grid.points.size());
    for (const auto& [x, y, z, weight] : grid.points) points.push_back({{x, y, z}, weight});
    const KnotVector knots(grid.degree, grid.knots);
    Document document;
    document.add({Face{Surface(knots, knots, points)}});
    const MeshSettings settings{.grid = Grid{grid.samples, grid.samples}, .threads = 1};
    LiveMesh live;
    live.rebuild(document, settings);
    while (grid.keepRunning()) live.rebuild(document, settings);
    grid.check(&live.mesh().origin.x, &live.mesh().positions[0].x, &live.mesh().normals[0].x);
}
