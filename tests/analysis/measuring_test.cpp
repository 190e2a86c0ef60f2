// Sections, combs, closest points and the probe.
#include <gtest/gtest.h>

#include <numbers>

#include "analysis/closest_point.h"
#include "analysis/combs.h"
#include "analysis/surface_probe.h"
#include "analysis/test_faces.h"
#include "spline/de_boor.h"
#include "spline/refine.h"

namespace deboor::test {
namespace {

TEST(Sections, OfASphereAreCirclesWithExactCombsAndExportAsSuch) {
    const Vec3 normal = glm::normalize(Vec3(1, 2, 3));
    const std::vector<Section> sections = cutSections(documentOf(sphere(2)), normal, {1.2, -0.5, 7});
    std::map<double, double> lengths;
    for (const Section& section : sections) {
        const double radius = std::sqrt(4 - section.plane.level * section.plane.level);
        lengths[section.plane.level] += section.length() / radius;
        for (const SectionPoint& point : section.points) {
            EXPECT_NEAR(glm::length(point.point), 2, 1e-12);
            EXPECT_NEAR(section.plane.heightOf(point.point), 0, 1e-12);
        }
        for (const Tooth& tooth : combOf(sphere(2), section, 20)) {
            const Vec3 centre = tooth.point + radius * radius * tooth.curvature;
            EXPECT_LT(glm::distance(centre, section.plane.level * normal), 1e-9);
        }
    }
    ASSERT_EQ(lengths.size(), 2);
    for (const auto& entry : lengths) EXPECT_NEAR(entry.second, 2 * std::numbers::pi, 1e-3);
    const Document curves = sectionCurves(sections, Unit::Millimetre);
    for (int i = 0; i < curves.size(); ++i) {
        for (int k = 0; k <= 500; ++k) EXPECT_NEAR(glm::length(curves[i].pointAt({k / 500.0, 0})), 2, 2e-6);
    }
}

TEST(Sections, EndExactlyOnTrims) {
    Document document;
    document.add({plateWithHole()});
    const std::vector<Section> sections = cutSections(document, {0, 1, 0}, {0.6});
    ASSERT_EQ(sections.size(), 2);
    for (const Section& section : sections) EXPECT_NEAR(section.length(), 1.2, 1e-12);
    EXPECT_TRUE(cutSections(document, {0, 0, 1}, {0}).empty());
    document.modify(0).attributes.visible = false;
    EXPECT_TRUE(cutSections(document, {0, 1, 0}, {0.6}).empty());
}

TEST(Sections, AlongSharedEdgesAndThroughPolesAppearOnce) {
    Document document;
    for (const Surface& patch : toBezier(sphere(1))) document.add({Face{patch}});
    for (const Vec3& normal : {Vec3(0, 0, 1), Vec3(1, 0, 0), glm::normalize(Vec3(1, 2, 0))}) {
        double length = 0;
        for (const Section& section : cutSections(document, normal, {0})) length += section.length();
        EXPECT_NEAR(length, 2 * std::numbers::pi, 1e-3);
    }
}

TEST(Combs, PointToTheCentreAndStopAtTrims) {
    const Comb comb = combOf(unitCircle(), 40);
    EXPECT_NEAR(comb.size(), 40, 5);
    for (const Tooth& tooth : comb) EXPECT_LT(glm::length(tooth.point + tooth.curvature), 1e-12);
    const std::vector<Comb> combs = combsOf(plateWithHole(), Direction::U, 0.6, 20);
    ASSERT_EQ(combs.size(), 2);
    EXPECT_NEAR(combs[0].back().point.y, -0.8, 1e-12);
}

TEST(ClosestPoint, IsExactOnASphereATrimAndACrease) {
    Random random(5);
    for (int trial = 0; trial < 40; ++trial) {
        const Vec3 target(uniform(random, -3, 3), uniform(random, -3, 3), uniform(random, -3, 3));
        EXPECT_NEAR(closestPoint(Face{sphere(2)}, target).distance, std::abs(glm::length(target) - 2), 1e-9);
    }
    EXPECT_NEAR(closestPoint(Face{sphere(2)}, {1e-3, 2e-3, 5}).distance, std::hypot(1e-3, 2e-3, 5) - 2, 1e-9);
    EXPECT_NEAR(closestPoint(plateWithHole(), {0.3, 0.4, 1}).distance, std::hypot(0.5, 1), 1e-12);
    const Vec3 ridge = evaluate(creasedSheet(), 0.4, 0.37);
    EXPECT_NEAR(closestPoint(Face{creasedSheet()}, ridge + Vec3(0, 0, 1)).distance, 1, 1e-12);
}

TEST(ClosestPoint, IsNeverBeatenByASample) {
    Random random(6);
    for (int trial = 0; trial < 30; ++trial) {
        Document document = documentOf(randomSurface(random, 4));
        document.add({Face{randomSurface(random, 4)}});
        const Vec3 target(uniform(random, -2, 2), uniform(random, -2, 2), uniform(random, -2, 2));
        const ClosestPoint found = closestPoint(document, target);
        EXPECT_LT(glm::distance(document[found.object].pointAt(found.uv), found.point), 1e-9);
        for (int i = 0; i < 2000; ++i) {
            const Object& object = document[i % 2];
            const Vec2 uv(object.knots(Direction::U).domain().at(uniform(random, 0, 1)),
                          object.knots(Direction::V).domain().at(uniform(random, 0, 1)));
            ASSERT_GE(glm::distance(object.pointAt(uv), target), found.distance - 1e-9) << trial;
        }
    }
}

TEST(SurfaceProbe, LandsOnTheRayAndFollowsTheSideOfTheFace) {
    const Face tube{cylinder(2, 3), {}, true};
    const Vec2 uv(0.7, 0.4);
    const Vec3 point = evaluate(tube.surface, uv.x, uv.y);
    const Vec3 eye = 3.0 * point + Vec3(0, 1, 2);
    const SurfaceProbe probe = probeAt(tube, refineHit(tube.surface, {eye, glm::normalize(point - eye)}, uv + 0.03));
    EXPECT_LT(glm::distance(probe.point, point), 1e-12);
    EXPECT_LT(glm::length(probe.normal + Vec3(point.x, point.y, 0) / 2.0), 1e-12);
    EXPECT_NEAR(probe.curvature.max, 0.5, 1e-12);
    EXPECT_NEAR(std::abs(probe.curvature.minDirection.z), 1, 1e-12);
}

}  // namespace
}  // namespace deboor::test
