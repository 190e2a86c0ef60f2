#include "io/examples.h"
#include "io/io.h"
#include "support/checks.h"
#include "window/driver/window_driver.h"

namespace deboor::test {
namespace {

/// The start-up surface from the front in parallel projection: x runs to the right and z upward, at one scale.
class FrontWindow : public testing::Test {
protected:
    FrontWindow() {
        save(original, window.folder() / "model.deboor");
        window.launch({"model.deboor"});
        window.press("1");
        window.press("5");
        const std::vector<ControlPoint>& points = original[0].points();
        pixelSize = (points[24].position.x - points[0].position.x) /
                    (window.place("point 4,4").x - window.place("point 0,0").x);
    }

    Document saved() {
        window.press("ctrl+s");
        return load(window.folder() / "model.deboor").document;
    }

    WindowDriver window;
    const Document original = loadExample("surface");
    double pixelSize = 0;
};

TEST_F(FrontWindow, SavesAGizmoDragAndItsUndo) {
    window.click("tool Move");
    const Vec2 grip = window.place("gizmo z");
    window.drag(grip, grip + Vec2(35, -50));
    const Document moved = saved();
    for (std::size_t i = 0; i < original[0].points().size(); ++i) {
        const Vec3 offset = moved[0].points()[i].position - original[0].points()[i].position;
        EXPECT_EQ(Vec2(offset), Vec2(0));
        EXPECT_NEAR(offset.z, 50 * pixelSize, pixelSize);
    }
    window.press("ctrl+z");
    EXPECT_EQ(saved(), original);
    window.press("ctrl+shift+z");
    EXPECT_EQ(saved(), moved);
}

TEST_F(FrontWindow, SavesASurfacePullAndItsUndo) {
    window.press("p");
    const Vec2 grip = 0.5 * (window.place("point 2,0") + window.place("probe"));
    window.drag(grip, grip + Vec2(20, -40));
    const Document pulled = saved();
    // Whichever point was grabbed, it moved with the mouse, and all others moved the same way.
    const Vec3 wanted = pixelSize * Vec3(20, 0, 40);
    double nearest = kInfinity;
    for (int i = 0; i <= 100; ++i) {
        for (int j = 0; j <= 100; ++j) {
            const Vec2 uv(i / 100.0, j / 100.0);
            const Vec3 offset = pulled[0].pointAt(uv) - original[0].pointAt(uv);
            ASSERT_TRUE(near(glm::cross(offset, glm::normalize(wanted)), Vec3(0), 1e-9));
            nearest = std::min(nearest, glm::distance(offset, wanted));
        }
    }
    EXPECT_LT(nearest, pixelSize);
    window.press("ctrl+z");
    EXPECT_EQ(saved(), original);
}

}  // namespace
}  // namespace deboor::test
