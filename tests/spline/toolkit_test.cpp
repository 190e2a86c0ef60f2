#include <cmath>
#include <set>

#include "spline/de_boor.h"
#include "spline/derivatives.h"
#include "spline/differential.h"
#include "spline/fit.h"
#include "spline/knot_edits.h"
#include "spline/primitives.h"
#include "spline/projection.h"
#include "spline/refine.h"
#include "support/checks.h"
#include "support/shapes.h"

namespace deboor::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Point i lies at x = i, so a new point's x shows the coefficient that made it.
Curve ruler(int degree, const std::vector<double>& values) {
    const KnotVector knots(degree, values);
    std::vector<ControlPoint> points(knots.pointCount());
    for (int i = 0; i < knots.pointCount(); ++i) points[i].position = {i, i * i, 0};
    return {knots, points};
}

testing::AssertionResult lieAlike(const Curve& changed, const Curve& original, double tolerance = 1e-11) {
    for (int i = 0; i <= 40; ++i) {
        const double t = changed.domain().at(i / 40.0);
        if (auto result = near(evaluate(changed, t), evaluate(original, t), tolerance); !result)
            return result << " at " << t;
    }
    return testing::AssertionSuccess();
}

TEST(Insertion, WorkedCoefficients) {
    const Curve cubic = insertKnot(ruler(3, {0, 0, 0, 0, .2, .4, .6, .8, 1, 1, 1, 1}), 0.5);
    EXPECT_NEAR(cubic.point(3).position.x - 2, 5 / 6., 1e-15);
    EXPECT_NEAR(cubic.point(4).position.x - 3, 1 / 2., 1e-15);
    EXPECT_NEAR(cubic.point(5).position.x - 4, 1 / 6., 1e-15);
    const Curve quartic = insertKnot(ruler(4, KnotVector::clampedUniform(4, 12).values()), 0.5);
    for (int i = 5; i <= 8; ++i) EXPECT_EQ(quartic.point(i).position.x - (i - 1), (8 - i) / 4.0);
}

TEST(Insertion, AtAnUnclampedEnd) {
    const Curve curve(KnotVector(2, {0, 1, 2, 3, 4, 5, 6}), {{{0, 0, 0}}, {{1, 1, 0}}, {{2, 1, 0}}, {{3, 0, 0}}});
    const Curve inserted = insertKnot(curve, 4);
    const std::vector<ControlPoint> expected{{{0, 0, 0}}, {{1, 1, 0}}, {{2, 1, 0}}, {{2.5, 0.5, 0}}, {{3, 0, 0}}};
    EXPECT_EQ(inserted.points(), expected);
    EXPECT_EQ(removeKnot(inserted, 4), curve);
    EXPECT_THAT(errorOf([&] { insertKnot(curve, 3, 3); }), HasSubstr("multiplicity 4"));
    EXPECT_THAT(errorOf([&] { insertKnot(curve, 5); }), HasSubstr("domain [2, 4]"));
}

TEST(Splitting, WorkedKnots) {
    const double at[] = {.65};
    const std::vector<Curve> pieces = split(ruler(4, {0, 0, 0, 0, 0, .3, .4, .6, .7, .85, .9, 1, 1, 1, 1, 1}), at);
    EXPECT_THAT(pieces[0].knots().values(), ElementsAre(0, 0, 0, 0, 0, .3, .4, .6, .65, .65, .65, .65, .65));
    EXPECT_THAT(pieces[1].knots().values(), ElementsAre(.65, .65, .65, .65, .65, .7, .85, .9, 1, 1, 1, 1, 1));
}

TEST(Splitting, ThreeQuarticsWithThirteenDistinctPoints) {
    const std::vector<Curve> pieces = toBezier(ruler(4, KnotVector::clampedUniform(4, 7).values()));
    ASSERT_EQ(pieces.size(), 3);
    std::set<double> distinct;
    for (const Curve& piece : pieces) {
        EXPECT_EQ(piece.size(), 5);
        for (const ControlPoint& point : piece.points()) distinct.insert(point.position.x);
    }
    EXPECT_EQ(distinct.size(), 13);
}

TEST(Toolkit, EachOperationKeepsRandomCurvesAndTheirClosure) {
    Random random(11);
    for (int trial = 0; trial < 400; ++trial) {
        SCOPED_TRACE(trial);
        const Curve curve = randomCurve(random, trial % 20 == 0 ? 22 : 6);
        const bool closed = curve.isClosed() && curve.degree() > 1;
        const double t = curve.domain().at(uniform(random, 0.01, 0.99));
        const int times = uniformInt(random, 1, std::min(curve.degree() + 1, 5));
        const Curve inserted = insertKnot(curve, t, times);
        const Curve removed = removeKnot(inserted, t, times);
        const Curve raised = elevateDegree(curve, 2);
        ASSERT_EQ(inserted.size(), curve.size() + times);
        ASSERT_EQ(raised.degree(), curve.degree() + 2);
        ASSERT_EQ(removed.size(), curve.size());
        for (int i = 0; i < curve.size(); ++i)
            ASSERT_TRUE(near(removed.point(i).position, curve.point(i).position, 1e-10));
        for (const Curve& kept : {inserted, removed, raised, insertKnots(curve, refinementKnots(curve.knots(), 3))}) {
            ASSERT_EQ(kept.domain(), curve.domain());
            ASSERT_TRUE(lieAlike(kept, curve));
            ASSERT_TRUE(!closed || kept.isClosed());
            ASSERT_EQ(kept.isRational(), curve.isRational());
        }
        ASSERT_TRUE(clamp(curve).knots().isClamped());
        ASSERT_TRUE(lieAlike(clamp(curve), curve));
        for (const Curve& piece : toBezier(curve)) ASSERT_TRUE(lieAlike(piece, curve));
        ASSERT_TRUE(near(evaluate(reverse(curve), curve.domain().mirror(t)), evaluate(curve, t), 1e-11));
        if (closed) ASSERT_TRUE(lieAlike(removeKnot(insertKnot(curve, curve.domain().min), curve.domain().max), curve));
    }
}

TEST(Elevation, KeepsACircleAndAJump) {
    const Curve circle = elevateDegree(unitCircle(), 23);
    for (int i = 0; i <= 50; ++i) EXPECT_NEAR(glm::length(evaluate(circle, 0.08 * i)), 1, 1e-14);
    const Curve broken = ruler(2, {0, 0, 0, .51, .51, .51, 1, 1, 1});
    EXPECT_TRUE(lieAlike(elevateDegree(broken), broken));
}

TEST(Removal, AKnotThatShapesTheCurveLeavesADeviation) {
    const Curve tent(KnotVector(1, {0, 0, 1, 2, 2}), {{{0, 0, 0}}, {{1, 0.25, 0}}, {{2, 0, 0}}});
    EXPECT_NEAR(deviation(tent, removeKnot(tent, 1)), 0.25, 1e-12);
    EXPECT_THAT(errorOf([&] { removeKnot(tent, 0.5); }), HasSubstr("not a knot"));
    EXPECT_THAT(errorOf([&] { removeKnot(tent, 0); }), HasSubstr("end of the domain"));
}

TEST(Closing, IsSmoothAtTheSeamOnUnevenKnots) {
    Random random(12);
    for (int trial = 0; trial < 100; ++trial) {
        Curve curve = randomCurve(random);
        if (curve.size() < 4) continue;
        curve = close(curve);
        ASSERT_TRUE(curve.isClosed());
        const auto start = derivatives(curve, curve.domain().min, curve.degree() - 1);
        const auto end = derivatives(curve, curve.domain().max, curve.degree() - 1);
        for (int k = 0; k < curve.degree(); ++k)
            ASSERT_TRUE(near(start[k], end[k], 1e-8 * glm::length(start[k]))) << trial;
    }
}

TEST(Derivative, ItsPointsMakeTheDerivativeCurve) {
    const Curve curve = ruler(3, {0, 0, 0, 0, .3, .5, 1, 1, 1, 1});
    std::vector<ControlPoint> points;
    for (const Vec3& point : derivativePoints(curve)) points.push_back({point});
    EXPECT_TRUE(near(evaluate(Curve(KnotVector(2, {0, 0, 0, .3, .5, 1, 1, 1}), points), 0.4),
                     derivatives(curve, 0.4, 1)[1], 1e-13));
}

TEST(Interpolation, PassesThroughItsPoints) {
    Random random(13);
    std::vector<Vec3> points(20);
    for (int i = 0; i < 20; ++i) points[i] = {i / 4 * 2, i % 4, uniform(random, -1, 1)};
    for (const Spacing spacing : {Spacing::Uniform, Spacing::ChordLength, Spacing::Centripetal}) {
        const Curve curve = interpolateCurve(points, 3, spacing);
        const std::vector<double> t = interpolationParameters(points, spacing);
        EXPECT_FALSE(curve.isRational());
        const Surface surface = interpolateSurface(points, 4, 3, spacing);
        for (int i = 0; i < 20; ++i) {
            EXPECT_TRUE(near(evaluate(curve, t[i]), points[i], 1e-12));
            const Vec2 uv = project(surface, points[i], {points[i].x / 8, points[i].y / 3});
            EXPECT_TRUE(near(evaluate(surface, uv.x, uv.y), points[i], 1e-10));
        }
    }
    const Vec3 legs[] = {{0, 0, 0}, {9, 0, 0}, {9, 1, 0}};
    EXPECT_EQ(interpolationParameters(legs, Spacing::ChordLength)[1], 0.9);
    EXPECT_EQ(interpolationParameters(legs, Spacing::Centripetal)[1], 0.75);
}

TEST(Interpolation, ALoopPassesItsPointsAndHasNoCorner) {
    Random random(14);
    for (int round = 0; round < 60; ++round) {
        const int degree = 2 + round % 5;
        const auto spacing = static_cast<Spacing>(round % 3);
        std::vector<Vec3> points(3 + round % 7);
        for (Vec3& point : points) point = {uniform(random, -1, 1), uniform(random, -1, 1), 7};
        const Curve loop = interpolateLoop(points, degree, spacing);
        ASSERT_TRUE(loop.isClosed() && loop.degree() == degree && !loop.isRational());
        points.push_back(Vec3(points.front()));
        EXPECT_EQ(interpolateLoop(points, degree, spacing), loop) << "the first point may be repeated";
        const std::vector<double> t = interpolationParameters(points, spacing);
        const double start = degree % 2 == 0 ? (1 - t[t.size() - 2]) / 2 : 0;
        for (std::size_t i = 0; i + 1 < t.size(); ++i)
            EXPECT_TRUE(near(evaluate(loop, start + t[i]), points[i], 1e-10));
        EXPECT_TRUE(near(derivatives(loop, 0, 1)[1], derivatives(loop, 1, 1)[1], 1e-9));
        for (const ControlPoint& point : loop.points()) EXPECT_EQ(point.position.z, 7);
    }
    // On a uniform cubic, a point is (a + 4 b + c) / 6, so the net of a square is 3/2 of it.
    const Vec3 square[] = {{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}};
    EXPECT_TRUE(near(interpolateLoop(square, 3, Spacing::Uniform).point(1).position, {1.5, 0, 0}, 1e-14));
    EXPECT_THROW(interpolateLoop(std::span(square, 2), 3, Spacing::Uniform), Error);
}

TEST(Loft, HoldsSectionsOfDifferentKinds) {
    const Curve sections[] = {
        ellipticArc({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 2}), lineBetween({1, 0, 1}, {0, 1, 1}),
        interpolateCurve(std::vector<Vec3>{{1, 0, 2}, {1, 1, 2}, {0, 2, 2}, {-1, 1, 2}, {-1, 0, 2}}, 3,
                         Spacing::Uniform)};
    const Surface surface = loft(sections, 3, Spacing::Uniform);
    for (int i = 0; i < 3; ++i) {
        for (const double u : {0.0, 0.3, 0.8}) {
            EXPECT_TRUE(near(evaluate(surface, u, i / 2.0), evaluate(sections[i], sections[i].domain().at(u)), 1e-12));
        }
    }
}

TEST(Rebuild, ReproducesWhatItCanAndConvergesOnTheRest) {
    const Surface sheet = wavySheet(3, 6, 7, false);
    EXPECT_LT(deviation(sheet, rebuild(sheet, Direction::U, 3, 9)), 1e-12);
    const Surface coarse = rebuild(sphere(), Direction::U, 3, 12);
    const Surface fine = rebuild(sphere(), Direction::U, 3, 48);
    EXPECT_EQ(fine.rows(), 48);
    EXPECT_LT(deviation(sphere(), fine), deviation(sphere(), coarse) / 10);
    double worst = 0;
    for (int i = 0; i < 1000; ++i) worst = std::max(worst, std::abs(glm::length(evaluate(coarse, i / 250.0, 1)) - 1));
    EXPECT_NEAR(deviation(sphere(), coarse), worst, 0.02 * worst);
    EXPECT_TRUE(rebuild(close(unitCircle()), 4, 7).isClosed());
}

TEST(Primitives, AreExactWithOutwardNormals) {
    for (const Vec2 at : {Vec2(0, 0), Vec2(0.3, 0.8), Vec2(0.9, 0.45), Vec2(1, 1)}) {
        EXPECT_TRUE(near(3.0 * normal(makeSphere(3), at.x, at.y), evaluate(makeSphere(3), at.x, at.y), 1e-13));
        const Vec3 onTube = evaluate(makeCylinder(2, 5), at.x, at.y);
        EXPECT_TRUE(near(2.0 * normal(makeCylinder(2, 5), at.x, at.y), {onTube.x, onTube.y, 0}, 1e-13));
        const Vec3 core = evaluate(makeTorus(3, 1), at.x, at.y) - normal(makeTorus(3, 1), at.x, at.y);
        EXPECT_TRUE(near(core, 3.0 * glm::normalize(Vec3(core.x, core.y, 0)), 1e-13));
        EXPECT_TRUE(near(evaluate(makePlane(2, 4, 5, 6), at.x, at.y), {2 * at.x - 1, 4 * at.y - 2, 0}, 1e-14));
    }
    const Surface wedge = revolve(lineBetween({1, 1, 0}, {1, 2, 0}), {{1, 0, 0}, {1, 0, 0}}, -120);
    EXPECT_TRUE(near(evaluate(wedge, 1, 1), {1, -1, -std::sqrt(3)}, 1e-14));
}

}  // namespace
}  // namespace deboor::test
