#include <numbers>

#include "render/rendering_fixture.h"
#include "support/scenes.h"

namespace deboor::test {
namespace {

constexpr glm::vec3 kRedPaint{1, 0, 0};
constexpr glm::vec3 kBluePaint{0, 0, 1};
constexpr double kUnitDisc = std::numbers::pi;

Object ball(double radius, const Vec3& centre, const glm::vec3& colour, float opacity = 1) {
    return {Face{moved(sphere(radius), centre)}, {.colour = colour, .opacity = opacity}};
}

Document partOf(std::vector<Object> objects) {
    Document part;
    for (Object& object : objects) part.add(std::move(object));
    return part;
}

class SeeingInside : public Rendering {
protected:
    SeeingInside() {
        settings.tolerance = 5e-4;
        options.background = glm::vec4(0);
        options.pixelError = 0.05F;
    }

    /// In the model's units, at the camera's target.
    template <typename Weight>
    double areaOf(const Image& image, Weight weight) const {
        double pixels = 0;
        for (const Pixel& pixel : image.pixels) pixels += weight(pixel) * pixel.a / 255.0;
        return pixels * std::pow(camera.pixelSize(camera.target), 2);
    }

    /// An open solid shows its green backs.
    double capArea() {
        return areaOf(picture(), [](const Pixel& pixel) { return pixel.g < 20 ? 1 : 0; });
    }

    void cutAt(double z) { options.clipPlane = ClipPlane{{0, 0, z}, {0, 0, 1}}; }
};

TEST_F(SeeingInside, CoverageAddsUpToTheAreaAndColoursAreNotPremultiplied) {
    open(documentOf(sphere()), View::Top);
    options.mode = Mode::Normals;
    const Image image = picture();
    EXPECT_NEAR(areaOf(image, [](const Pixel&) { return 1; }), kUnitDisc, 0.005);
    int rim = 0;
    for (const Pixel& pixel : image.pixels) {
        if (pixel.a == 0 || pixel.a == 255) continue;
        ++rim;
        EXPECT_NEAR(glm::length(Vec3(pixel) / 127.5 - 1.0), 1, 0.05);
    }
    EXPECT_GT(rim, 200);
}

TEST_F(SeeingInside, ATransparentPictureLaidOnAColourIsThePictureOnThatColour) {
    Document part = partOf({ball(0.5, {0, 0, 0}, kRedPaint), ball(0.4, {0.5, -0.5, 0}, kBluePaint, 0.3F)});
    part.add({unitCircle()});
    open(part, View::Iso);
    options.outlines = true;
    Image laid = picture();
    const Vec3 page(40, 200, 90);
    for (Pixel& pixel : laid.pixels) pixel = {glm::mix(page, Vec3(pixel), pixel.a / 255.0) + 0.5, 255};
    options.background = glm::vec4(page / 255.0, 1);
    EXPECT_EQ(differingPixels(laid, picture(), 3), 0);
}

TEST_F(SeeingInside, ABallIsCappedByADiscOnEveryBackEnd) {
    open(partOf({ball(1, Vec3(0), kRedPaint)}), View::Top);
    for (const Backend backend : kBackends) {
        if (!whyUnavailable(backend, {}).empty()) continue;
        settings.backend = backend;
        cutAt(-0.6);
        EXPECT_NEAR(capArea(), 0.64 * kUnitDisc, 0.01) << nameOf(backend);
        options.clipPlane->caps = false;
        EXPECT_EQ(capArea(), 0) << nameOf(backend);
    }
}

TEST_F(SeeingInside, ASlantedCapIsAnEllipseAndAPerspectiveOneKeepsItsSize) {
    open(partOf({ball(1, Vec3(0), kRedPaint)}), View::Top);
    options.mode = Mode::Normals;
    const auto capOnly = [](const Pixel& pixel) { return pixel.g == 0 && pixel.b == 0 ? 1 : 0; };
    options.clipPlane = ClipPlane{Vec3(0), {0.36, 0.48, 0.8}};
    EXPECT_NEAR(areaOf(picture(), capOnly), 0.8 * kUnitDisc, 0.03);
    camera.orthographic = false;
    cutAt(0);
    EXPECT_NEAR(areaOf(picture(), capOnly), kUnitDisc, 0.01);
    options.clipPlane->normal *= -1;
    EXPECT_EQ(areaOf(picture(), capOnly), 0);
}

TEST_F(SeeingInside, OpenSheetsAndHiddenBodiesGetNoCap) {
    open(partOf({{Face{cylinder()}, {.colour = kRedPaint}}}), View::Top);
    camera.pitch = 1.2;
    options.clipPlane = ClipPlane{camera.target, {0, 0, 1}};
    const Image image = picture();
    options.clipPlane->caps = false;
    EXPECT_EQ(differingPixels(image, picture()), 0);

    open(partOf({ball(1, Vec3(0), kRedPaint)}), View::Top);
    cutAt(0);
    EXPECT_NEAR(capArea(), kUnitDisc, 0.01);
    editor.run("select 0\nhide");
    EXPECT_EQ(capArea(), 0);
    editor.run("undo");
    EXPECT_NEAR(capArea(), kUnitDisc, 0.01);
}

TEST_F(SeeingInside, ACavityStaysEmptyAndWhatLiesInItIsCapped) {
    open(partOf({ball(1, Vec3(0), kRedPaint), ball(0.7, Vec3(0), {0, 1, 0}), ball(0.3, Vec3(0), kBluePaint)}),
         View::Top);
    cutAt(0);
    const Image image = picture();
    EXPECT_NEAR(areaOf(image, isRed), (1 - 0.49) * kUnitDisc, 0.03);
    EXPECT_NEAR(areaOf(image, isBlue), 0.09 * kUnitDisc, 0.01);
}

TEST_F(SeeingInside, OverlappingSolidsAreCappedAsTheirUnionWhicheverWayTheyLook) {
    Object inverted = ball(1, {0.5, 0, 0}, kBluePaint);
    std::get<Face>(inverted.shape).reversed = true;
    open(partOf({ball(1, {-0.5, 0, 0}, kRedPaint), inverted}), View::Top);
    cutAt(0);
    const double lens = 2 * kUnitDisc / 3 - std::sqrt(3.0) / 2;
    EXPECT_NEAR(capArea(), 2 * kUnitDisc - lens, 0.02);
    const Pixel shared = pixelAt(picture(), Vec3(0));
    EXPECT_EQ(shared.r, shared.b);
}

TEST_F(SeeingInside, CopiesAreCappedInTheirOwnColoursMirroredOrScaled) {
    const Transform mirror{{-1, 0, 0, 0, 1, 0, 0, 0, 1}, {-2.5, 0, 0}};
    open(Scene({partOf({ball(1, Vec3(0), kRedPaint)})},
               {{.part = 0},
                {.part = 0, .transform = mirror, .colour = kBluePaint},
                {.part = 0, .transform = shiftedBy({0, 0, 5})},
                {.part = 0, .transform = {glm::dmat3(0.5), {2, 0, 0}}}},
               Unit::Millimetre),
         View::Top);
    cutAt(0);
    const Image image = picture();
    EXPECT_NEAR(areaOf(image, isRed), 1.25 * kUnitDisc, 0.02);
    EXPECT_NEAR(areaOf(image, isBlue), kUnitDisc, 0.02);
}

TEST_F(SeeingInside, AnEditThatOpensASolidTakesItsCapAway) {
    open(partOf({ball(1, Vec3(0), kRedPaint)}), View::Top);
    cutAt(0);
    EXPECT_NEAR(capArea(), kUnitDisc, 0.01);
    editor.run("select 0\nsplit u 0.3\nselect 0\ndelete");
    const Image image = picture();
    options.clipPlane->caps = false;
    EXPECT_EQ(differingPixels(image, picture()), 0);
}

TEST_F(SeeingInside, EachTransparentLayerLetsItsShareThroughInAnyOrder) {
    const Object near = ball(1, {0.5, 0, 3}, kRedPaint, 0.2F);
    const Object far = ball(1, {-0.5, 0, 0}, kBluePaint, 0.4F);
    options.knotLines = true;
    for (const Backend backend : kBackends) {
        if (!whyUnavailable(backend, {}).empty()) continue;
        settings.backend = backend;
        open(partOf({near, far}), View::Top);
        const Image image = picture();
        EXPECT_NEAR(pixelAt(image, {1, 0.2, 0}).a, 255 * (1 - 0.8 * 0.8), 1.5) << nameOf(backend);
        EXPECT_NEAR(pixelAt(image, {-1, 0.2, 0}).a, 255 * (1 - 0.6 * 0.6), 1.5) << nameOf(backend);
        EXPECT_NEAR(pixelAt(image, {0, 0.2, 0}).a, 255 * (1 - 0.64 * 0.36), 1.5) << nameOf(backend);
        EXPECT_TRUE(isRed(pixelAt(image, {0, 0.2, 0}))) << nameOf(backend);
        open(partOf({far, near}), View::Top);
        EXPECT_EQ(differingPixels(image, picture(), 2), 0) << nameOf(backend);
    }
}

TEST_F(SeeingInside, OneLayerBlendsExactlyAndOpaqueFacesHideIt) {
    const auto middleWith = [&](float opacity, double height) {
        const Object sheet{Face{moved(saddle(), {0, 0, height})}, {.colour = kBluePaint, .opacity = opacity}};
        open(partOf({ball(1, Vec3(0), kRedPaint), sheet}), View::Top);
        return pixelAt(picture(), {0.2, 0.1, 0});
    };
    const Pixel behind = middleWith(0, 3);
    EXPECT_TRUE(isRed(behind));
    EXPECT_LE(gapBetween(middleWith(0.4F, 3), glm::mix(Vec4(behind), Vec4(middleWith(1, 3)), 0.4)), 2);
    EXPECT_EQ(middleWith(0.4F, -3), behind);
    options.mode = Mode::Normals;
    EXPECT_EQ(middleWith(0.4F, 3), middleWith(1, 3));
}

TEST_F(SeeingInside, AnOpaqueModelThatNoPlaneCutsTakesOneCallForItsFaces) {
    open(documentOf(sphere()), View::Top);
    picture();
    EXPECT_EQ(renderer.stats().drawCalls, 2);  // The other is the backdrop's.
}

}  // namespace
}  // namespace deboor::test
