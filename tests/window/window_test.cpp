#include "io/examples.h"
#include "io/io.h"
#include "support/checks.h"
#include "window/driver/window_driver.h"

namespace deboor::test {
namespace {

using testing::HasSubstr;

TEST(Window, SavesADraggedPoint) {
    WindowDriver window;
    const Document original = loadExample("surface");
    save(original, window.folder() / "model.deboor");
    window.launch({"model.deboor"});
    window.press("1");
    window.press("5");

    // Seen from the front in parallel projection, x runs to the right and z upward, at one scale.
    const std::vector<ControlPoint>& before = original[0].points();
    const Vec2 corner = window.place("point 0,0");
    const Vec3 across = before[24].position - before[0].position;
    const double pixelSize = across.x / (window.place("point 4,4").x - corner.x);
    window.drag(corner, corner + Vec2(30, -60));
    EXPECT_EQ(window.state("title"), "*model.deboor - deboor");
    window.press("ctrl+s");
    EXPECT_EQ(window.state("title"), "model.deboor - deboor");

    const Document saved = load(window.folder() / "model.deboor").document;
    int moved = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
        const Vec3 offset = saved[0].points()[i].position - before[i].position;
        if (offset == Vec3(0)) continue;
        ++moved;
        EXPECT_TRUE(near(offset, pixelSize * Vec3(30, 0, 60), pixelSize));
        EXPECT_EQ(offset.y, 0);
    }
    EXPECT_EQ(moved, 1);

    window.press("ctrl+z");
    window.press("ctrl+s");
    EXPECT_EQ(load(window.folder() / "model.deboor").document, original);
    EXPECT_EQ(window.exitWith("ctrl+q"), 0);
}

TEST(Window, SavesATypedWeightUnderANewNameAndRemembersTheFile) {
    WindowDriver window;
    window.launch();
    window.click("tab Net");
    window.click("weight of 1,2");
    window.type("2.5");
    window.press("ctrl+s");
    ASSERT_EQ(window.state("dialog"), "Save as");
    window.type("my hull");
    window.press("Return");
    EXPECT_EQ(load(window.folder() / "my hull.deboor").document[0].points()[7].weight, 2.5);
    EXPECT_EQ(window.exitWith("ctrl+q"), 0);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(window.folder().path()), {}), 1);

    window.launch();
    for (const char* name : {"menu File", "File/Open recent", "recent 0"}) window.click(name);
    EXPECT_EQ(window.state("title"), "my hull.deboor - deboor");
}

TEST(Window, EscClosesAMenu) {
    WindowDriver window;
    window.launch();
    window.click("snapping");
    EXPECT_NO_THROW(window.place("To the grid"));
    window.press("Escape");
    EXPECT_ANY_THROW(window.place("To the grid"));
}

TEST(Window, StartsWithTheConstructionAndThenSleeps) {
    WindowDriver window;
    window.launch();
    const glm::ivec2 probe = window.place("probe");
    const Pixel pixel = window.screenshot().at(probe.x + 2, probe.y + 2);
    EXPECT_GT(pixel.r, 2 * std::max(pixel.g, pixel.b));

    // The kernel counts each time that a thread sleeps or is interrupted; a thread in one long sleep adds nothing.
    const auto activity = [&] {
        const std::string status = contentsOf(fmt::format("/proc/{}/status", window.processId()));
        return status.find("(sleeping)") == std::string::npos ? "" : status.substr(status.find("voluntary_ctxt"));
    };
    const std::string frame = window.state("frame");
    window.waitFor("the program to stay asleep", [&] {
        const std::string before = activity();
        for (int i = 0; i < 30; ++i) window.send({"getmouselocation"});
        return !before.empty() && activity() == before;
    });
    EXPECT_EQ(window.state("frame"), frame);
}

TEST(Window, ExplainsABadFileAndCarriesOn) {
    WindowDriver window;
    window.folder().write("broken.bpt", "1\n3 3\n0 0 zero\n");
    window.launch({"broken.bpt"});
    EXPECT_EQ(window.state("dialog"), "Could not open the file");
    EXPECT_THAT(window.state("status"), HasSubstr("broken.bpt"));
    window.press("Return");
    window.click("menu Examples");
    window.click("Examples/Torus");
    EXPECT_EQ(window.state("title"), "torus - deboor");
}

}  // namespace
}  // namespace deboor::test
