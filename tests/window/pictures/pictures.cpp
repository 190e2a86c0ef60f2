// Makes the pictures of docs/images by working the real window. Each scene is one function, listed in main.
#include "io/io.h"
#include "spline/error.h"
#include "window/driver/window_driver.h"

namespace deboor::test {
namespace {

/// Saves the screen with 256 colours, which makes the file a quarter of the size.
void shoot(const WindowDriver& window, const std::string& name) {
    const std::string file = sourceFolder() / "docs/images" / (name + ".png");
    savePng(window.screenshot(), file);
    const Outcome outcome = Process({"pngquant", "--force", "--strip", "--speed", "1", "--output", file, file}).wait();
    if (outcome.status != 0) fail("pngquant: {}", outcome.err);
    fmt::print("{}\n", file);
}

void startUpWindow() {
    WindowDriver window({{2560, 1440}, 2});
    window.launch();
    shoot(window, "window");
}

/// Follows docs/walkthrough.md step by step.
void walkthrough() {
    WindowDriver window;
    window.launch();
    for (const char* key : {"ctrl+n", "c", "1"}) window.press(key);
    for (const char* name : {"menu Create", "Create/Draw by control points"}) window.click(name);
    const Vec2 origin = window.place("viewport");
    for (const Vec2 offset : {Vec2(0, 160), {60, 160}, {75, 130}, {150, 20}, {60, -60}, {25, -110}, {75, -160}}) {
        window.moveTo(origin + offset);
        window.perform({"click", "1"});
    }
    shoot(window, "walkthrough-profile");
    window.press("Return");

    window.press("0");
    for (const char* name : {"menu Create", "Create/Revolve…"}) window.click(name);
    shoot(window, "walkthrough-revolve");
    window.click("Apply");

    window.click("tab Knots");
    window.moveTo(glm::mix(window.place("knot v 1"), window.place("knot v 2"), 0.5) - Vec2(0, 30));
    shoot(window, "walkthrough-knot");
    window.perform({"click", "--repeat", "2", "--delay", "20", "1"});

    window.press("p");
    const Vec2 belly = window.place("viewport") + Vec2(70, 30);
    window.moveTo(belly);
    window.perform({"mousedown", "1"});
    window.moveTo(belly + Vec2(70, -10));
    shoot(window, "walkthrough-pull");
    window.perform({"mouseup", "1"});

    for (const char* key : {"ctrl+z", "ctrl+s"}) window.press(key);
    window.type("vase");
    window.press("Return");
    const Document saved = load(window.folder() / "vase.deboor").document;
    if (saved.size() != 2 || saved[1].columns() != 8) fail("the walk-through did not make its vase");
}

}  // namespace
}  // namespace deboor::test

int main(int count, char** words) try {
    using namespace deboor;
    const std::map<std::string, void (*)()> scenes = {{"window", test::startUpWindow},
                                                      {"walkthrough", test::walkthrough}};
    std::vector<std::string> names(words + 1, words + count);
    if (names.empty()) {
        for (const auto& scene : scenes) names.push_back(scene.first);
    }
    for (const std::string& name : names) {
        if (!scenes.contains(name)) fail("there is no scene \"{}\"", name);
        scenes.at(name)();
    }
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "pictures: {}\n", error.what());
    return 1;
}
