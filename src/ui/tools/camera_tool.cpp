#include <cmath>

#include "ui/theme.h"
#include "ui/tools/picking.h"
#include "ui/tools/selecting.h"

namespace deboor {
namespace {

/// Takes whatever the other tools leave: drags move the camera, and a click selects.
class CameraTool : public Tool {
public:
    std::vector<Binding> bindings() const override {
        return {{"Click an object", "Make it the current one"},
                {"Left or right drag", "Orbit"},
                {"Middle drag, Shift+drag", "Pan"},
                {"Wheel", "Zoom to the cursor"},
                {"Esc while dragging", "Cancel the drag"}};
    }

    bool hover(App& app, const Pointer& /*pointer*/, Overlay& /*overlay*/) override {
        app.hint =
            "Drag to orbit  ·  Shift+drag to pan  ·  Wheel to zoom  ·  Ctrl+drag on the model to move the construction";
        return true;
    }

    bool press(App& app, const Pointer& pointer) override {
        panning_ = pointer.shift || pointer.button == MouseButton::Middle;
        start_ = app.camera;
        return true;
    }

    void drag(App& app, const Pointer& pointer) override {
        if (panning_) {
            app.camera.pan(pointer.motion);
        } else {
            app.camera.orbit(pointer.motion / static_cast<double>(px(1)));
        }
    }

    void release(App& app, const Pointer& pointer) override {
        if (!pointer.moved && pointer.button == MouseButton::Left) selectByClick(app, pointer);
    }

    void cancel(App& app) override { app.camera = start_; }

    bool scroll(App& app, const Pointer& pointer, double notches) override {
        constexpr double kZoomPerNotch = 0.85;
        const std::optional<MeshHit> hit = pickFace(app, pointer.pixel);
        app.camera.zoom(std::pow(kZoomPerNotch, notches),
                        hit ? hit->point : app.camera.unproject(pointer.pixel, app.camera.target));
        return true;
    }

private:
    bool panning_ = false;
    Camera start_;
};

}  // namespace

std::unique_ptr<Tool> makeCameraTool() {
    return std::make_unique<CameraTool>();
}

}  // namespace deboor
