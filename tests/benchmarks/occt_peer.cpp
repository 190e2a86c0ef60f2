#include <GeomAdaptor_Surface.hxx>
#include <Geom_BSplineSurface.hxx>

#include "benchmarks/grid_cases.h"

namespace deboor::test {
namespace {

Handle(Geom_BSplineSurface) occtSurfaceOf(const Surface& surface) {
    TColgp_Array2OfPnt points(0, surface.rows() - 1, 0, surface.columns() - 1);
    TColStd_Array2OfReal weights(0, surface.rows() - 1, 0, surface.columns() - 1);
    for (int i = 0; i < surface.rows(); ++i) {
        for (int j = 0; j < surface.columns(); ++j) {
            const ControlPoint& point = surface.point(i, j);
            points(i, j) = gp_Pnt(point.position.x, point.position.y, point.position.z);
            weights(i, j) = point.weight;
        }
    }
    const std::vector<double> breaks = surface.u().breakpoints();
    const int count = static_cast<int>(breaks.size());
    const TColStd_Array1OfReal knots(breaks[0], 1, count);
    TColStd_Array1OfInteger multiplicities(1, count);
    for (int i = 0; i < count; ++i) multiplicities(i + 1) = surface.u().multiplicity(breaks[i]);
    return new Geom_BSplineSurface(points, weights, knots, knots, multiplicities, multiplicities, surface.u().degree(),
                                   surface.v().degree());
}

void timeOcctGrid(benchmark::State& state, const GridCase& gridCase) {
    const Surface surface = gridCase.surface();
    const GeomAdaptor_Surface peer(occtSurfaceOf(surface));
    std::vector<Vec3> positions(kGridVertices);
    std::vector<Vec3> normals(kGridVertices);
    while (state.KeepRunning()) {
        for (int i = 0; i < kGridSamples; ++i) {
            for (int j = 0; j < kGridSamples; ++j) {
                gp_Pnt point;
                gp_Vec du;
                gp_Vec dv;
                peer.D1(gridParameter(i), gridParameter(j), point, du, dv);
                const gp_Vec unit = du.Crossed(dv).Normalized();
                positions[i * kGridSamples + j] = {point.X(), point.Y(), point.Z()};
                normals[i * kGridSamples + j] = {unit.X(), unit.Y(), unit.Z()};
            }
        }
    }
    checkGrid(state, surface, [&](int row, int column) {
        return GridVertex{positions[row * kGridSamples + column], normals[row * kGridSamples + column]};
    });
}

const Registration kOcctGrids([] {
    for (const GridCase& gridCase : kGridCases) {
        addGridBenchmark(gridCase, "occt", [&](benchmark::State& state) { timeOcctGrid(state, gridCase); });
    }
});

}  // namespace
}  // namespace deboor::test
