#include "analysis/mesh_error.h"

#include <cmath>

#include "support/checks.h"
#include "support/shapes.h"
#include "tessellate/tessellate.h"

namespace deboor::test {
namespace {

double errorOnGrid(const Surface& surface, Grid grid) {
    const Document document = documentOf(surface);
    return measureMeshError(tessellate(document, {.grid = grid}), document);
}

TEST(MeshError, IsTheSagittaOnACylinder) {
    // Samples at the knots and half way between them make a regular octagon.
    const double sagitta = 3 * (1 - std::cos(std::atan(1.0) / 2));
    EXPECT_NEAR(errorOnGrid(cylinder(3), {9, 2}), sagitta, 1e-6);
    EXPECT_NEAR(errorOnGrid(moved(cylinder(3), Vec3(1e6)), {9, 2}), sagitta, 1e-6);
}

TEST(MeshError, IsThatOfTheFacesOfAnOctahedronInASphere) {
    EXPECT_NEAR(errorOnGrid(sphere(), {5, 3}), 1 - std::sqrt(1.0 / 3), 1e-5);
}

TEST(MeshError, DoesNotCountSlidingAlongAFlatFace) {
    const KnotVector knots(1, {0, 0, 1, 1});
    const Surface flat(knots, knots, {{{0, 0, 0}, 3}, {{0, 1, 0}}, {{1, 0, 0}}, {{1, 1, 0}}});
    EXPECT_LT(errorOnGrid(flat, {2, 2}), 1e-7);
}

TEST(MeshError, FindsOneSmallBumpInALargeMesh) {
    const int count = 60;
    const KnotVector knots = KnotVector::openUniform(2, count, {0, count - 2});
    std::vector<ControlPoint> points;
    for (int i = 0; i < count; ++i) {
        for (int j = 0; j < count; ++j) points.push_back({{i, j, i == 23 && j == 41 ? 0.01 : 0}});
    }
    // Near the top z = 0.01 (0.75 - x^2) (0.75 - y^2). The diagonal of a cell 1/8 wide sags by the second derivative
    // along (1, 1) over 512, and most in the cell round x = -y = 7/16.
    const double sag = 0.01 * (3 + 4 * std::pow(7.0 / 16, 2)) / 512;
    EXPECT_NEAR(errorOnGrid({knots, knots, points}, {58 * 8 + 1, 58 * 8 + 1}), sag, 0.01 * sag);
}

TEST(MeshError, IsZeroWithoutFaces) {
    const Document document = documentOf(unitCircle());
    EXPECT_EQ(measureMeshError(tessellate(document), document), 0);
}

}  // namespace
}  // namespace deboor::test
