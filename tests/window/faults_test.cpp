#include "support/checks.h"
#include "window/driver/window_driver.h"

namespace deboor::test {
namespace {

TEST(WindowFaults, AnOldOpenGlOrNoDisplayIsExplained) {
    const WindowDriver window;
    Environment environment = window.environment();
    environment["MESA_GL_VERSION_OVERRIDE"] = "3.0";
    const Outcome old = runDeboor({}, environment);
    EXPECT_EQ(old.status, 1);
    EXPECT_THAT(old.err, testing::ContainsRegex("needs OpenGL 3.3.*Update the graphics driver"));

    environment["DISPLAY"] = "";
    const Outcome none = runDeboor({}, environment);
    EXPECT_EQ(none.status, 1);
    EXPECT_THAT(none.err, testing::HasSubstr("deboor render"));
}

TEST(WindowFaults, HidingAndShrinkingAreHarmless) {
    WindowDriver window;
    window.launch();
    const Vec2 probe = window.place("probe");
    const auto tell = [&](std::vector<std::string> command) {
        command.insert(command.begin(), {"search", "--class", "deboor"});
        window.send(command);
    };
    for (const auto& [width, height] : {std::pair("1", "1"), std::pair("1280", "1"), std::pair("40", "720")}) {
        const std::string frame = window.state("frame");
        tell({"windowsize", "--sync", "%1", width, height});
        window.waitFor("a frame at the new size", [&] { return window.state("frame") != frame; });
    }
    // With no window manager, this is what minimising comes to.
    tell({"windowunmap", "--sync"});
    tell({"windowsize", "%1", "1280", "720"});
    tell({"windowmap", "--sync", "%1", "windowfocus", "%1"});
    window.moveTo({5, 700});
    EXPECT_EQ(window.place("probe"), probe);
    EXPECT_EQ(window.exitWith("ctrl+q"), 0);
}

}  // namespace
}  // namespace deboor::test
