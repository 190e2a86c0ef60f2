#include <gtest/gtest.h>

#include <numbers>

#include "io/io.h"
#include "spline/refine.h"
#include "support/paths.h"
#include "support/shapes.h"
#include "ui/analysis/analysis_state.h"
#include "ui/files/document_files.h"
#include "ui/session.h"
#include "ui/tools/picking.h"

namespace deboor::test {
namespace {

/// A sphere of radius 2 in eight patches, with the Analysis tab open.
class AnalysisTab : public testing::Test {
protected:
    AnalysisTab() {
        Document document;
        for (const Surface& patch : toBezier(sphere(2))) document.add({Face{patch}});
        save(document, folder / "ball.deboor");
        openInputs(app, {folder / "ball.deboor"});
        app.view.draw.nets = NetDisplay::None;
        session.settle();
        session.click("tab Analysis");
    }

    bool shows(const std::string& name) { return session.places().contains(name); }
    Vec2 pixelOf(const Vec3& point) { return app.view.corner + Vec2(app.view.camera.project(point).value()); }

    ScratchFolder folder;
    Session session;
    App& app = session.app();
};

TEST_F(AnalysisTab, ListsJoinsFollowsEditsAndZoomsToTheWorst) {
    session.click("Joins");
    EXPECT_TRUE(shows("12 G2"));
    runCommands(app.model, app.gui, "select 0\nmove-point 1,1 0.3 0.2 0.1");
    session.settle();
    EXPECT_TRUE(shows("9 G2") && shows("3 G0"));
    session.click("sort by Angle");
    session.click("finding 0");
    const std::vector<Join>& joins = inspectionOf(app.model, app.analysis)->joins;
    const auto worst = std::max_element(joins.begin(), joins.end(), [](const Join& a, const Join& b) {
        return a.angleDegrees.value < b.angleDegrees.value;
    });
    EXPECT_EQ(app.view.camera.target, worst->angleDegrees.point);
    session.fill("G1: angle, °", "180");
    EXPECT_FALSE(shows("3 G0"));
    runCommands(app.model, app.gui, "select 0\ndelete");
    session.settle();
    EXPECT_TRUE(shows("3 Open"));
}

TEST_F(AnalysisTab, TurnsOnlyToAJoinThatIsHidden) {
    session.click("Joins");
    int turns = 0;
    for (int row = 0; row < 8; ++row) {
        const Vec3 before = app.view.camera.forward();
        session.click("finding " + std::to_string(row));
        const Vec3 inward = -glm::normalize(app.view.camera.target);
        EXPECT_GT(glm::dot(app.view.camera.forward(), inward), 0.15) << "row " << row;
        if (glm::dot(before, inward) > 0.4) EXPECT_EQ(app.view.camera.forward(), before);
        turns += app.view.camera.forward() != before ? 1 : 0;
    }
    EXPECT_GT(turns, 0);
}

TEST_F(AnalysisTab, MeasuresOnceForEachRevision) {
    session.click("Measure");
    EXPECT_TRUE(shows("Area: 50.2654825") && shows("Volume: 33.5103216"));
    session.scroll(1);
    session.click("Joins");
    EXPECT_EQ(app.model.inspectionWork().serial(), 1);
}

TEST_F(AnalysisTab, ProbesTheTrueSurfaceOnACoarseMesh) {
    app.model.meshSettings.grid = Grid{4, 4};
    session.press("O");
    const Vec2 pixel = session.place("viewport") + Vec2(30, 20);
    session.moveTo(pixel);
    EXPECT_TRUE(shows("Gaussian: 0.25"));
    session.clickAt(pixel);
    EXPECT_LT(glm::distance(pixelOf(app.model.editor.current()->pointAt(app.view.probe.uv)), pixel), 1e-6);
}

TEST_F(AnalysisTab, MeasuresBetweenCornersAndToTheClosestPoint) {
    session.click("Measure");
    session.press("T");
    session.clickAt(glm::round(pixelOf({0, 0, 2})) + Vec2(2, 3));
    session.clickAt(glm::round(pixelOf({0, -2, 0})) + Vec2(3, 0));
    EXPECT_TRUE(shows("Distance: 2.82842712"));
    session.fill("from z", "7");
    session.click("To any face");
    EXPECT_TRUE(shows("Distance: 5"));
}

TEST_F(AnalysisTab, ClipsPicksWhatIsLeftAndDragsThePlane) {
    session.click("Sections");
    session.click("clip z");
    session.fill("clip level", "0.5");
    const std::optional<MeshHit> hit = pickFace(app.model, app.view, pixelOf({0, 0, 0.5}) - app.view.corner);
    EXPECT_LT(hit.value().point.z, 0);
    EXPECT_EQ(clipCutOf(app.model, app.view, app.analysis)->sections.size(), 4);
    const Vec2 corner = session.place("clip corner");
    session.drag(corner, corner + Vec2(0, 40));
    EXPECT_LT(app.view.draw.clipPlane.value().point.z, 0.3);
}

TEST_F(AnalysisTab, TheClippingPlaneTakesATypedNormalTheViewOrAFace) {
    const auto plane = [&] { return app.view.draw.clipPlane.value(); };
    for (const char* name : {"Sections", "clip z", "Caps"}) session.click(name);
    session.fill("clip normal z", "0");
    EXPECT_TRUE(app.gui.status.text.find("no usable length") != std::string::npos);
    session.fill("clip normal z", "4");
    session.fill("clip normal x", "3");
    session.fill("clip level", "1");
    EXPECT_EQ(plane().normal, Vec3(3, 0, 4));
    EXPECT_NEAR(glm::dot(plane().point, Vec3(0.6, 0, 0.8)), 1, 1e-12);
    double length = 0;
    for (const Section& section : clipCutOf(app.model, app.view, app.analysis)->sections) length += section.length();
    EXPECT_NEAR(length, 2 * std::numbers::pi * std::sqrt(3.0), 0.02);
    const Vec2 corner = session.place("clip corner");
    session.drag(corner, corner + pixelOf(Vec3(0)) - pixelOf(0.5 * Vec3(0.6, 0, 0.8)));
    EXPECT_NEAR(glm::dot(plane().point, Vec3(0.6, 0, 0.8)), 0.5, 0.2);
    session.click("Flip");
    EXPECT_EQ(plane().normal, Vec3(-3, 0, -4));

    session.click("View");
    EXPECT_EQ(plane().normal, -app.view.camera.forward());
    EXPECT_FALSE(plane().caps);

    session.press("L");
    session.click("Face");
    const Vec3 onBall = 2.0 * glm::normalize(0.3 * app.view.camera.up() - app.view.camera.forward());
    session.clickAt(pixelOf(onBall));
    EXPECT_LT(glm::distance(plane().point, onBall), 0.05);
    EXPECT_LT(glm::distance(2.0 * plane().normal, plane().point), 1e-9);
    EXPECT_FALSE(app.analysis.picksClipFace);
}

TEST_F(AnalysisTab, TheColourMenuSetsTheOpacityOfAFaceOrOfItsPart) {
    const int current = app.model.editor.selection().object;
    const auto opacityOf = [&](int step) { return session.document()[(current + step) % 8].attributes.opacity; };
    for (const char* name : {"colour", "Face opacity 50"}) session.click(name);
    EXPECT_EQ(opacityOf(0), 0.5F);
    EXPECT_EQ(opacityOf(1), 1);
    session.click("colour");
    session.fill("Part opacity", "35 %");
    EXPECT_EQ(opacityOf(0), 0.35F);
    EXPECT_EQ(opacityOf(1), 0.35F);
    session.press("Ctrl+Z");
    EXPECT_EQ(opacityOf(1), 1);
}

TEST_F(AnalysisTab, ExportsAStackOfSectionsWithoutRenamingTheDocument) {
    session.click("Sections");
    session.fill("z planes", "2");
    session.fill("z first", "0.5");
    session.fill("z last", "1");
    session.click("Export…");
    session.press("Ctrl+A");
    session.type(folder / "lines.deboor");
    session.press("Enter");
    const Document lines = load(folder / "lines.deboor").document;
    ASSERT_EQ(lines.curveCount(), 8);
    EXPECT_EQ(lines[7].attributes.part, "z = 1");
    EXPECT_EQ(app.model.name, "ball.deboor");
}

TEST_F(AnalysisTab, DrawsCombs) {
    const Image before = app.picture.renderer.readImage();
    session.press("U");
    EXPECT_NE(app.picture.renderer.readImage().pixels, before.pixels);
}

}  // namespace
}  // namespace deboor::test
