#include "support/checks.h"
#include "support/paths.h"
#include "ui/session.h"

namespace deboor::test {
namespace {

TEST(PerformanceTab, SwitchesBackEndsAndSaysWhenOneHasToGiveWay) {
    Session session;
    App& app = session.app();
    if (!whyUnavailable(Backend::Compute, {}).empty()) GTEST_SKIP();
    for (const char* name : {"tab Performance", "back end", "back end compute"}) session.click(name);
    EXPECT_EQ(app.model.meshes.meshOf(0)->live.settings().backend, Backend::Compute);
    runCommands(app.model, app.gui, "elevate-degree u 13");
    session.settle();
    EXPECT_EQ(app.model.meshes.meshOf(0)->live.settings().backend, Backend::Cpu);
    EXPECT_THAT(app.gui.status.text, testing::HasSubstr("degree 16"));
    EXPECT_GT(app.picture.renderer.stats().triangles, 0U);
}

TEST(PerformanceTab, TheStressTestMovesTheMeshAndLeavesTheDocument) {
    Session session;
    App& app = session.app();
    const Buffer<glm::vec3> before = app.model.meshes.meshOf(0)->live.mesh().positions;
    for (const char* name : {"tab Performance", "Stress"}) session.click(name);
    EXPECT_NE(app.model.meshes.meshOf(0)->live.mesh().positions, before);
    EXPECT_FALSE(app.model.editor.modified());
    session.click("Stress");
    EXPECT_EQ(app.model.meshes.meshOf(0)->objects[0], session.document()[0]);
}

TEST(PerformanceTab, TimesPathsAndBackEndsOnAnotherThreadAndCanBeStopped) {
    Session session;
    App& app = session.app();
    for (const char* name : {"tab Performance", "path drag", "Colour by level of detail"}) session.click(name);
    EXPECT_TRUE(app.view.draw.coloursByLevel);
    session.fill("path frames", "2");
    session.click("Time the path");
    EXPECT_TRUE(session.places().contains("timed cpu"));
    EXPECT_FALSE(session.places().contains("timed reference"));
    EXPECT_FALSE(app.model.editor.modified());

    // The window goes on through a path that would take many minutes.
    session.fill("path frames", "100000");
    session.waitsForJobs = false;
    session.click("Time the path");
    session.click("Stop timing");
    session.waitsForJobs = true;
    session.settle();
    EXPECT_FALSE(session.places().contains("timed cpu"));

    session.click("Compare back ends");
    for (const char* name : {"timed reference", "timed cpu"}) EXPECT_TRUE(session.places().contains(name));
}

TEST(BackgroundRebuild, KeepsTheLastMeshAndThenCatchesUpWithEditsMadeMeanwhile) {
    Session session;
    App& app = session.app();
    const std::size_t vertices = app.picture.renderer.stats().vertices;
    app.model.meshSettings = {.grid = Grid{400, 400}, .backend = Backend::Reference};
    app.model.followEdits({});
    EXPECT_EQ(app.picture.renderer.stats().vertices, vertices);
    runCommands(app.model, app.gui, "move-point 0,0 0 0 0.25");
    session.settle();
    ASSERT_EQ(app.picture.renderer.stats().vertices, 160'000U);
    EXPECT_TRUE(
        near(app.model.meshes.meshOf(0)->live.mesh().point(0), session.document()[0].points()[0].position, 1e-6));
}

TEST(Screenshot, IsSavedAtTheSizeAskedFor) {
    const ScratchFolder folder;
    Session session;
    for (const char* name : {"menu File", "File/Save screenshot…"}) session.click(name);
    for (const char* side : {"Width", "Height"}) {
        session.click(side);
        session.press("Ctrl+A");
        session.type(side[0] == 'W' ? "200" : "100");
    }
    session.click("Save…");
    session.press("Ctrl+A");
    session.type(folder / "view.png");
    session.press("Enter");
    // The header of a PNG holds the width and the height here.
    EXPECT_EQ(contentsOf(folder / "view.png").substr(16, 8), std::string("\0\0\0\xC8\0\0\0\x64", 8));
}

}  // namespace
}  // namespace deboor::test
