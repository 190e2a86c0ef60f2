// Pictures at every zoom, against closed forms.
#include <numbers>

#include "model/trims.h"
#include "render/rendering_fixture.h"
#include "spline/de_boor.h"
#include "spline/refine.h"
#include "workspace/details/detail_service.h"

namespace deboor::test {
namespace {

/// The pixel error, and what four samples to a pixel can miss.
constexpr double kPixelsAllowed = 0.5 + 0.15;
/// At the last, a pixel is as small as at 10,000 in a picture five times as tall.
constexpr double kZooms[] = {1, 6, 40, 300, 10'000, 50'000};

/// A square of side 4 in z = 0, round a hole of radius 1.
Face plateWithHole() {
    const KnotVector ends(1, {-2, -2, 2, 2});
    Face face{Surface(ends, ends, {{{-2, -2, 0}}, {{-2, 2, 0}}, {{2, -2, 0}}, {{2, 2, 0}}})};
    std::vector<ControlPoint> clockwise = unitCircle().points();
    for (ControlPoint& point : clockwise) point.position.y *= -1;
    face.loops = {{straightTrim({-2, -2}, {2, -2}), straightTrim({2, -2}, {2, 2}), straightTrim({2, 2}, {-2, 2}),
                   straightTrim({-2, 2}, {-2, -2})},
                  {Trim{Curve(unitCircle().knots(), clockwise)}}};
    return face;
}

Scene gridOfCopies(const Document& part, int side, double pitch) {
    std::vector<Placement> placements;
    placements.reserve(static_cast<std::size_t>(side) * side);
    for (int i = 0; i < side * side; ++i)
        placements.push_back(
            {.part = 0, .transform = {glm::dmat3(1), pitch * Vec3(glm::ivec3(i % side, i / side, 0))}});
    return Scene({part}, placements, Unit::None);
}

class Levels : public Rendering {
protected:
    void SetUp() override { options.background = glm::vec4(0); }

    void closeIn(const Vec3& point, double zoom) {
        camera.fit(boundsOf(editor.scene()));
        camera.target = point;
        camera.distance /= zoom;
    }

    /// In pixels: the worst offset of the picture from the unit circle about z, seen from the top. Each column
    /// is summed over a stretch across the circle's upper arc. `placeOf` turns its sum and first moment into a row.
    template <typename PlaceOf>
    double worstMissOfCircle(const Image& image, PlaceOf placeOf) const {
        constexpr int kReach = 5;
        double worst = 0;
        int columns = 0;
        for (int x = 0; x < image.width; ++x) {
            const double across = camera.unproject({x + 0.5, 0}, camera.target).x;
            if (std::abs(across) > 0.7) continue;
            const double up = std::sqrt(1 - across * across);
            const double row = camera.project({across, up, 0}).value().y;
            const int first = static_cast<int>(row) - kReach;
            if (first < 0 || first + 2 * kReach >= image.height) continue;
            Vec2 sums(0);
            for (int y = first; y <= first + 2 * kReach; ++y) sums += image.at(x, y).a / 255.0 * Vec2(1, y + 0.5);
            worst = std::max(worst, up * std::abs(placeOf(first, first + 2 * kReach + 1, sums) - row));
            ++columns;
        }
        EXPECT_GT(columns, 40);
        return worst;
    }

    const Vec3 onCircle{std::cos(1.23), std::sin(1.23), 0};
};

class LevelsByBackend : public Levels, public testing::WithParamInterface<Backend> {
protected:
    void SetUp() override {
        Levels::SetUp();
        settings.backend = GetParam();
        if (!whyUnavailable(GetParam(), {}).empty()) GTEST_SKIP() << whyUnavailable(GetParam(), {});
    }
};

TEST_P(LevelsByBackend, ASphereHasARoundOutlineAtEveryZoom) {
    // On its side, so that no line of its mesh runs along the outline.
    const glm::dmat3 turn({0.6, 0, 0.8}, {0, 1, 0}, {-0.8, 0, 0.6});
    Document ball;
    ball.add({placed(Face{sphere()}, {turn})});
    open(ball, View::Top);
    for (const double zoom : kZooms) {
        closeIn(onCircle, zoom);
        EXPECT_LE(worstMissOfCircle(picture(), [](int, int end, Vec2 sums) { return end - sums.x; }), kPixelsAllowed)
            << zoom;
        EXPECT_LT(renderer.stats().triangles, 20'000) << zoom;
    }
}

TEST_P(LevelsByBackend, AHoleIsRoundAtEveryZoom) {
    Document plate;
    plate.add({plateWithHole()});
    open(plate, View::Top);
    for (const double zoom : kZooms) {
        closeIn(onCircle, zoom);
        EXPECT_LE(worstMissOfCircle(picture(), [](int first, int, Vec2 sums) { return first + sums.x; }),
                  kPixelsAllowed)
            << zoom;
    }
}

TEST_P(LevelsByBackend, AFixedToleranceShowsThatMesh) {
    open(documentOf(sphere()), View::Top);
    picture();
    // The first is the one that was in use.
    for (const double tolerance : {stage.meshes.tolerance(), 0.1}) {
        settings.tolerance = tolerance;
        picture();
        EXPECT_EQ(renderer.stats().triangles, stage.meshes.snapshot().triangleCount(editor.scene()));
    }
}

INSTANTIATE_TEST_SUITE_P(All, LevelsByBackend, testing::ValuesIn(kBackends));

TEST_F(Levels, ACurveIsRoundAtEveryZoom) {
    open(documentOf(unitCircle()), View::Top);
    for (const double zoom : kZooms) {
        closeIn(onCircle, zoom);
        EXPECT_LE(worstMissOfCircle(picture(), [](int, int, Vec2 sums) { return sums.y / sums.x; }), kPixelsAllowed)
            << zoom;
    }
}

TEST_F(Levels, AKnotLineKeepsItsPlaceAndItsWidthAtEveryZoom) {
    constexpr double kAlong = 0.83;
    const Surface ball = sphere();
    const double knot = ball.v().domain().at(kAlong);
    const Surface marked = insertKnot(ball, Direction::V, knot);
    const Vec3 point = evaluate(marked, ball.u().domain().at(0.21), knot);
    const double radius = glm::length(Vec2(point));
    open(documentOf(marked), View::Top);
    for (const double zoom : kZooms) {
        closeIn(point, zoom);
        options.knotLines = false;
        const Image plain = picture();
        options.knotLines = true;
        const Image lined = picture();
        for (int x = plain.width / 2 - 8; x < plain.width / 2 + 8; ++x) {
            const double across = camera.unproject({x + 0.5, 0}, point).x;
            const double row = camera.project({across, std::sqrt(radius * radius - across * across), 0}).value().y;
            Vec2 ink(0);
            for (int y = static_cast<int>(row) - 4; y <= row + 4; ++y)
                ink += (1 - 1.0 * lined.at(x, y).g / plain.at(x, y).g) / 0.42 * Vec2(1, y + 0.5);
            EXPECT_NEAR(ink.y / ink.x, row, kPixelsAllowed) << zoom;
            EXPECT_NEAR(ink.x, 1.1, 0.3) << zoom;
        }
    }
}

TEST_F(Levels, NoBackgroundShowsInsideASolidAlongACameraPath) {
    Document solid;
    const Surface ball = sphere();
    const std::vector<Surface> belts = split(ball, Direction::V, std::array{ball.v().domain().at(0.62)});
    const std::vector<Surface> tops = split(belts[1], Direction::U, std::array{ball.u().domain().at(0.3)});
    for (const Surface& piece : {belts[0], tops[0], tops[1]}) solid.add({Face{piece}});
    const Vec3 corner = evaluate(tops[1], tops[1].u().domain().min, tops[1].v().domain().min);
    open(solid, View::Iso);
    camera.orthographic = false;
    camera.viewport = {160, 120};
    // The far side is cut away, or it would fill every crack of the near one.
    options.clipPlane = ClipPlane{Vec3(0), -corner, false};
    picture();
    constexpr int kFrames = 30;
    for (int frame = 0; frame < kFrames; ++frame) {
        camera.yaw = std::atan2(corner.x, -corner.y) + 0.2 * std::sin(frame);
        camera.pitch = std::asin(corner.z) + 0.2 * std::cos(frame);
        closeIn(corner, 10 * std::pow(1000, std::sin(std::numbers::pi * frame / kFrames)));
        // Every other frame shows the level of the frame before.
        frame % 2 == 0 ? stage.draw(editor.scene(), camera, options)
                       : stage.drawAtOnce(editor.scene(), camera, options);
        EXPECT_EQ(std::ranges::count_if(renderer.readImage().pixels, [](Pixel pixel) { return pixel.a < 255; }), 0)
            << frame;
    }
}

TEST_F(Levels, WhatIsSmallIsCoarseAndWhatIsOutOfViewIsNotDrawn) {
    const Document ring = documentOf(torus());
    open(gridOfCopies(ring, 30, 6), View::Top);
    settings.tolerance = defaultTolerance(editor.scene());
    picture();
    const std::size_t fixed = renderer.stats().triangles;
    settings.tolerance.reset();
    picture();
    EXPECT_LT(renderer.stats().triangles, 0.7 * fixed);
    closeIn({60, 60, 0}, 40);
    picture();
    EXPECT_LT(renderer.stats().triangles, fixed / 20);
    closeIn({-60, -60, 0}, 40);
    picture();
    EXPECT_EQ(renderer.stats().triangles, 0);
}

TEST_F(Levels, AFixedToleranceAndTheMeshErrorShowThePartsOwnMesh) {
    open(documentOf(sphere()), View::Top);
    closeIn(onCircle, 100);
    options.mode = Mode::MeshError;
    picture();
    EXPECT_EQ(renderer.stats().triangles, stage.meshes.snapshot().triangleCount(editor.scene()));
    options.mode = Mode::Shaded;
    settings.tolerance = 0.01;
    picture();
    EXPECT_EQ(renderer.stats().triangles, stage.meshes.snapshot().triangleCount(editor.scene()));
}

TEST_F(Levels, ACloseUpFollowsAnEdit) {
    open(documentOf(sphere(0.5)), View::Top);
    closeIn(onCircle / 2.0, 300);
    picture();
    editor.run("scale 2 about 0 0 0");
    camera.target = onCircle;
    EXPECT_LE(worstMissOfCircle(picture(), [](int, int end, Vec2 sums) { return end - sums.x; }), kPixelsAllowed);
    EXPECT_FALSE(renderer.isRefining());
}

TEST_F(Levels, TheBudgetHoldsAndIsReported) {
    open(gridOfCopies(documentOf(torus()), 6, 6), View::Iso);
    camera.orthographic = false;
    picture();
    DetailService roomy(stage.workers);
    DetailService tight(stage.workers, 1);
    for (const double zoom : {3, 5, 8, 12}) {
        closeIn({15, 15, 0}, zoom);
        for (DetailService* service : {&roomy, &tight})
            service->settle(editor.scene(), stage.meshes, DetailView{camera.sight(0.5)});
    }
    EXPECT_FALSE(tight.isBusy());
    EXPECT_TRUE(tight.fallsShort());
    EXPECT_FALSE(roomy.fallsShort());
    EXPECT_LT(tight.bytes(), roomy.bytes() / 2);
}

}  // namespace
}  // namespace deboor::test
