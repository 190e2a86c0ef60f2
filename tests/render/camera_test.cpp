#include "render/camera.h"

#include "support/checks.h"
#include "support/shapes.h"

namespace deboor::test {
namespace {

Vec3 randomOffset(Random& random, double reach) {
    return {uniform(random, -reach, reach), uniform(random, -reach, reach), uniform(random, -reach, reach)};
}

Vec3 flat(Vec2 pixel) {
    return {pixel, 0};
}

/// The parameter says whether the camera is orthographic.
class AnyCamera : public testing::TestWithParam<bool> {
protected:
    Camera randomCamera() {
        return {.target = randomOffset(random, 100),
                .distance = uniform(random, 5, 20),
                .yaw = uniform(random, -3, 3),
                .pitch = uniform(random, -1.5, 1.5),
                .orthographic = GetParam(),
                .viewport = {uniformInt(random, 200, 2000), uniformInt(random, 200, 2000)}};
    }

    Random random{7};
};

TEST_P(AnyCamera, ProjectionRaysAndMatricesAgree) {
    for (int trial = 0; trial < 100; ++trial) {
        const Camera camera = randomCamera();
        const Vec3 point = camera.target + randomOffset(random, 1);
        const Vec2 pixel = camera.project(point).value();
        EXPECT_TRUE(near(camera.unproject(pixel, point), point, 1e-11));

        const Ray ray = camera.rayThrough(pixel);
        EXPECT_TRUE(near(ray.at(glm::distance(ray.origin, point)), point, 1e-11));

        const Vec3 origin = randomOffset(random, 100);
        const Box scene{camera.target - 1.0, camera.target + 1.0};
        const Vec4 clip = camera.projectionMatrix(scene) * camera.viewMatrix(origin) * Vec4(point - origin, 1);
        const Vec2 fromMatrices = 0.5 * (1.0 + Vec2(clip.x, -clip.y) / clip.w) * Vec2(camera.viewport);
        EXPECT_TRUE(near(flat(fromMatrices), flat(pixel), 1e-8));
        EXPECT_LT(std::abs(clip.z), clip.w);
    }
}

TEST_P(AnyCamera, ZoomKeepsTheAnchorUnderTheCursor) {
    for (int trial = 0; trial < 100; ++trial) {
        Camera camera = randomCamera();
        const Vec3 anchor = camera.target + randomOffset(random, 1);
        const Vec2 before = camera.project(anchor).value();
        const double size = camera.pixelSize(anchor);
        const double factor = uniform(random, 0.2, 3);
        camera.zoom(factor, anchor);
        EXPECT_TRUE(near(flat(camera.project(anchor).value()), flat(before), 1e-8));
        EXPECT_NEAR(camera.pixelSize(anchor) / size, factor, 1e-10);
    }
}

TEST_P(AnyCamera, ZoomStopsBeforeItLosesTheModel) {
    Camera camera = randomCamera();
    for (int turn = 0; turn < 5000; ++turn) camera.zoom(0.5, camera.target);
    EXPECT_DOUBLE_EQ(camera.distance, 1e-5 * camera.sceneSize);
    for (int turn = 0; turn < 5000; ++turn) camera.zoom(2, camera.target);
    EXPECT_DOUBLE_EQ(camera.distance, 1e4 * camera.sceneSize);
}

TEST_P(AnyCamera, PanMovesThePictureWithTheCursor) {
    Camera camera = randomCamera();
    const Vec3 point = camera.target;
    camera.pan({30, -45});
    EXPECT_TRUE(near(flat(camera.project(point).value()), flat(0.5 * Vec2(camera.viewport) + Vec2(30, -45)), 1e-8));
}

TEST_P(AnyCamera, FitShowsEveryPointAndWastesNoRoom) {
    for (int trial = 0; trial < 100; ++trial) {
        Camera camera = randomCamera();
        const double size = std::pow(10, uniform(random, -4, 6));
        std::vector<Vec3> points(20);
        for (Vec3& point : points) point = 1000 * size + randomOffset(random, size);
        camera.fitPoints(points);
        Box picture;
        for (const Vec3& point : points) picture.add(flat(Vec2(camera.project(point).value()) / Vec2(camera.viewport)));
        const Vec3 extent = picture.max - picture.min;
        EXPECT_TRUE(near(picture.centre(), {0.5, 0.5, 0}, 0.02));
        EXPECT_NEAR(std::max(extent.x, extent.y), 0.87, 0.03);
    }
}

TEST_P(AnyCamera, FitCopesWithNothingAPointAndALineSeenEndOn) {
    Camera camera = randomCamera();
    camera.setView(View::Front);
    for (const std::vector<Vec3>& points : {std::vector<Vec3>{}, {{1, 2, 3}}, {{0, -1, 0}, {0, 1, 0}}}) {
        camera.fitPoints(points);
        EXPECT_GT(camera.distance, 1);
        EXPECT_LT(camera.distance, 100);
        for (const Vec3& point : points) {
            EXPECT_TRUE(near(flat(camera.project(point).value()), flat(0.5 * Vec2(camera.viewport)), 1e-6));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Projections, AnyCamera, testing::Bool());

TEST(Camera, StandardViewsLookAlongTheAxes) {
    const auto check = [](View view, const Vec3& forward, const Vec3& right) {
        Camera camera;
        camera.setView(view);
        EXPECT_TRUE(near(camera.forward(), forward, 1e-15));
        EXPECT_TRUE(near(camera.right(), right, 1e-15));
    };
    check(View::Top, {0, 0, -1}, {1, 0, 0});
    check(View::Bottom, {0, 0, 1}, {1, 0, 0});
    check(View::Front, {0, 1, 0}, {1, 0, 0});
    check(View::Back, {0, -1, 0}, {-1, 0, 0});
    check(View::Right, {-1, 0, 0}, {0, 1, 0});
    check(View::Left, {1, 0, 0}, {0, -1, 0});
}

TEST(Camera, OrbitDragsTheNearSideAlongAndStopsAtThePoles) {
    Camera camera{.viewport = {400, 400}};
    const Vec3 nearSide{0, -1, 0};
    camera.orbit({20, 10});
    EXPECT_GT(camera.project(nearSide).value().x, 200);
    EXPECT_GT(camera.project(nearSide).value().y, 200);
    camera.orbit({0, 1e5});
    EXPECT_TRUE(near(camera.eye(), {0, 0, camera.distance}, 1e-12));
}

TEST(Camera, APointBehindTheEyeHasNoPixel) {
    const Camera camera;
    EXPECT_FALSE(camera.project(camera.eye() - camera.forward()));
}

}  // namespace
}  // namespace deboor::test
