// Surfaces that are valid, but whose numbers strain the mesher.
#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/projection.h"
#include "support/checks.h"
#include "support/mesh_checks.h"
#include "support/shapes.h"
#include "tessellate/tessellate.h"

namespace deboor::test {
namespace {

/// Clamped, with about half of the spans only `narrow` wide.
KnotVector crowdedKnots(Random& random, int degree, int count, double narrow) {
    std::vector<double> values(degree + 1, 0.0);
    const int wide = uniformInt(random, degree, count - 1);
    for (int span = degree; span < count; ++span)
        values.push_back(values.back() + (span == wide || uniformInt(random, 0, 1) == 0 ? 1 : narrow));
    values.insert(values.end(), degree, values.back());
    return {degree, std::move(values)};
}

TEST(HardSurfaces, ShapeInsideTinySpansIsMeshedToTheTolerance) {
    Random random(41);
    for (int trial = 0; trial < 90; ++trial) {
        SCOPED_TRACE(trial);
        const int degree = 1 + trial % 3;
        const Surface even = wavySheet(degree, degree + 4, degree + 3, trial % 2 == 0);
        const KnotVector u = crowdedKnots(random, degree, even.rows(), 1e-8);
        Face face{{u, trial % 4 < 2 ? even.v() : crowdedKnots(random, degree, even.columns(), 1e-8), even.points()}};
        if (trial % 5 == 0) face.loops = {domainLoop(face.surface)};
        Document document;
        document.add({face});
        const Mesh mesh = tessellate(document, {.tolerance = 2e-3});
        EXPECT_LT(mesh.vertexCount(), 20'000);
        EXPECT_LE(farthestFromMesh(face.surface, mesh), 2e-3);
        EXPECT_LT(factsOf(mesh).backwardArea, 1e-5);
    }
}

}  // namespace
}  // namespace deboor::test
