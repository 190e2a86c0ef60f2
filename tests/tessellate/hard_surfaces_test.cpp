// Surfaces that are valid, but whose numbers strain the mesher.
#include "edit/editor.h"
#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/primitives.h"
#include "spline/projection.h"
#include "spline/refine.h"
#include "support/checks.h"
#include "support/mesh_checks.h"
#include "support/shapes.h"
#include "tessellate/mesh_report.h"
#include "tessellate/tessellate.h"
#include "tessellate/trimmed/plan.h"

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
    for (int trial = 0; trial < 60; ++trial) {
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

TEST(HardSurfaces, ChordsDoNotSlideOffAThinFaceThatCurvesWithinItself) {
    // The tip of a blade: an arch of 2e-3 across, swept along a curve in the plane that touches its top.
    std::vector<ControlPoint> points;
    for (const Vec2 along : {Vec2(0, 0), Vec2(0.5, 0.2), Vec2(1, 0)}) {
        for (const Vec2 across : {Vec2(-1, 0), Vec2(0, 0.6), Vec2(1, 0)})
            points.push_back({{along.x, along.y + 1e-3 * across.x, 1e-3 * across.y}});
    }
    const KnotVector knots = KnotVector::clampedUniform(2, 3);
    const Document document = documentOf(Surface(knots, knots, points));
    for (const double tolerance : {3e-5, 1e-4, 3e-4, 1e-3}) {
        const Mesh mesh = tessellate(document, {.tolerance = tolerance});
        EXPECT_TRUE(mesh.warnings.empty());
        EXPECT_LE(worstDistance(mesh, document), tolerance);
    }
}

TEST(HardSurfaces, AFaceThatHasCollapsedToAThreadGetsFewTriangles) {
    constexpr int kSide = 12;
    Random random(43);
    for (const double width : {1e-6, 1e-9, 1e-12}) {
        std::vector<ControlPoint> points;
        for (int row = 0; row < kSide; ++row) {
            for (int column = 0; column < kSide; ++column)
                points.push_back(
                    {{row / (kSide - 1.0), width * uniformInt(random, -3, 3), width * uniformInt(random, -3, 3)}});
        }
        const KnotVector knots = KnotVector::clampedUniform(3, kSide);
        const Document document = documentOf(Surface(knots, knots, points));
        const Mesh mesh = tessellate(document, {.tolerance = 1e-2});
        EXPECT_LT(mesh.vertexCount(), 1000);
        EXPECT_LE(worstDistance(mesh, document), 1e-2);
    }
}

TEST(HardSurfaces, ANarrowSpanDoesNotCrowdTheLinesBesideIt) {
    const Surface plain = wavySheet(3, 6, 6, false);
    const Surface narrowed = insertKnot(insertKnot(plain, Direction::U, 0.5), Direction::U, 0.5 + 4e-5);
    const MeshSettings settings{.tolerance = 1e-4};
    EXPECT_LT(tessellate(documentOf(narrowed), settings).vertexCount(),
              tessellate(documentOf(plain), settings).vertexCount() * 5 / 4);
}

TEST(HardSurfaces, TheCheckOfCellsWarnsIfItMustGiveUp) {
    const Curve arch(KnotVector::clampedUniform(2, 3), {{{0, 0, 0}}, {{1, 0, 0.1}}, {{2, 0, 0}}});
    const Face face{extrude(arch, {0, 1, 0})};
    const auto checked = [&](double tolerance) {
        Plan plan = planForGrid(face, {2, 2});
        verifyPlan(face, {tolerance, 1}, plan);
        return plan;
    };
    EXPECT_NEAR(checked(0.1).error, 0.05, 1e-6);
    EXPECT_EQ(checked(0.02).lines[0].count(), 3);
    EXPECT_FALSE(checked(0.02).capped);
    const Plan plan = checked(1e-5);
    EXPECT_GT(plan.error, 1e-5);
    MeshReport report(3);
    report.set(2, {plan.error, plan.capped});
    EXPECT_EQ(report.worstError(), plan.error);
    EXPECT_THAT(report.warnings(1e-5, [](int object) { return object; }),
                testing::ElementsAre(testing::ContainsRegex("refinement reached its limit.*on object 2")));
}

TEST(HardSurfaces, AGapInALoopIsNamedAsTheCause) {
    Face face{extrude(Curve(KnotVector::clampedUniform(1, 2), {{{0, 0, 0}}, {{1, 0, 0}}}), {0, 1, 0})};
    face.loops = {domainLoop(face.surface)};
    face.loops[0][0].curve = Curve(KnotVector::clampedUniform(1, 2), {{{0.01, 0, 0}}, {{1, 0, 0}}});
    Document document;
    document.add({face});
    EXPECT_THAT(tessellate(document, {.tolerance = 1e-3}).warnings,
                testing::ElementsAre(testing::ContainsRegex("end apart.*moved is 0.005, on object 0")));
    EXPECT_THAT(tessellate(document, {.tolerance = 1e-2}).warnings, testing::IsEmpty());
}

TEST(HardSurfaces, TheOutlineOfASeamReachesBothPoles) {
    for (const double tolerance : {0.1, 1e-2, 1e-3}) {
        const Mesh mesh = tessellate(documentOf(sphere()), {.tolerance = tolerance});
        double rise = 0;
        for (const glm::uvec2& ends : mesh.outline) rise += std::abs(mesh.point(ends.x).z - mesh.point(ends.y).z);
        EXPECT_NEAR(rise, 4, 1e-6) << "up one side of the seam and down the other, at " << tolerance;
    }
}

TEST(HardSurfaces, FarWeightsKeepTheToleranceWithAModestMesh) {
    Random random(42);
    for (int trial = 0; trial < 48; ++trial) {
        SCOPED_TRACE(trial);
        const int degree = 1 + trial % 3;
        Surface surface = wavySheet(degree, degree + 1 + trial % 4, degree + 2, false);
        const int index = uniformInt(random, 0, static_cast<int>(surface.points().size()) - 1);
        const double weight = std::pow(10, uniform(random, -6, 6));
        surface.setPoint(index, {surface.points()[index].position + Vec3(0, 0, 0.3), weight});
        const Mesh mesh = tessellate(documentOf(surface), {.tolerance = 2e-3});
        EXPECT_LT(mesh.vertexCount(), 50'000) << weight;
        EXPECT_LE(farthestFromMesh(surface, mesh), 2e-3) << weight;
    }
}

TEST(HardSurfaces, FoldedAndCollapsedOnesGetSmallMeshes) {
    for (const char* script : {"scale 1 0 1", "scale 0 0 1e3", "set-weight 1,1 1e3\nscale 1e-3 -1 1e3",
                               "set-weight 2,2 1e6\nscale 0 1 0", "move-point 2,2 0 1e12 1e12"}) {
        Editor editor(documentOf(wavySheet(3, 6, 6, false)));
        editor.run(script);
        EXPECT_LT(tessellate(editor.document()).vertexCount(), 40'000) << script;
    }
}

TEST(HardSurfaces, WeightsThatNoParameterCanResolveAreRefusedByName) {
    Editor editor(documentOf(wavySheet(3, 4, 4, false)));
    editor.run("set-weight 1,1 1e29");
    EXPECT_THAT(errorOf([&] { tessellate(editor.document()); }),
                testing::StartsWith("object 0: its weights lie so far apart"));
}

}  // namespace
}  // namespace deboor::test
