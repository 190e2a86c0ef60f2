#include "render/construction_overlay.h"
#include "ui/theme.h"
#include "ui/tools/picking.h"
#include "ui/tools/tool.h"

namespace deboor {
namespace {

/// Shows the de Boor construction, and slides it over the model.
class ConstructionTool : public Tool {
public:
    std::vector<Binding> bindings() const override {
        return {{"Drag the red sphere", "Slide the construction"},
                {"Ctrl+drag on the model", "Put the construction there"}};
    }

    bool hover(App& app, const Pointer& pointer, Overlay& overlay) override {
        const std::optional<Vec3> sphere = sphereUnder(app, pointer.pixel);
        if (!sphere) return false;
        overlay.addMarker(*sphere, {Colour(1), 27, MarkerShape::Ring, Occlusion::OnTop});
        app.hint = "Drag to slide the construction over the model";
        return true;
    }

    bool press(App& app, const Pointer& pointer) override {
        if (pointer.button != MouseButton::Left || pointer.shift) return false;
        start_ = app.probe;
        startObject_ = app.editor.selection().object;
        return pointer.ctrl ? moveConstructionTo(app, pickObject(app, pointer.pixel))
                            : sphereUnder(app, pointer.pixel).has_value();
    }

    void drag(App& app, const Pointer& pointer) override {
        if (const Curve* curve = app.editor.current()->curve()) {
            setProbeParameters(app, {nearestOnCurve(app.camera, *curve, pointer.pixel).t, app.probe.uv.y});
        } else {
            moveConstructionTo(app, pickFace(app, pointer.pixel));
        }
    }

    void cancel(App& app) override {
        if (startObject_ != app.editor.selection().object) selectObject(app, startObject_);
        app.probe = start_;
    }

    void addOverlay(App& app, Overlay& overlay) override {
        const Object* object = shownObject(app);
        // It would bury the corner cutting, or the old net of a preview.
        const bool givesWay = !app.panelOverlay.segments.empty();
        if (object && app.probe.visible && !givesWay)
            addConstruction(overlay, *object, probeParameters(app), app.probe.step);
    }

private:
    static std::optional<Vec3> sphereUnder(App& app, Vec2 pixel) {
        const Object* object = shownObject(app);
        if (!object || !app.probe.visible || app.probe.step != kInfinity) return std::nullopt;
        const Vec3 point = object->pointAt(probeParameters(app));
        const std::optional<Vec3> place = app.camera.project(point);
        if (!place || glm::distance(Vec2(*place), pixel) > px(kPickRadius + 2)) return std::nullopt;
        return point;
    }

    Probe start_;
    int startObject_ = 0;
};

}  // namespace

std::unique_ptr<Tool> makeConstructionTool() {
    return std::make_unique<ConstructionTool>();
}

}  // namespace deboor
