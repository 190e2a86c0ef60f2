#include "spline/error.h"
#include "ui/tools/picking.h"
#include "ui/tools/tool.h"
#include "ui/widgets.h"

namespace deboor {
namespace {

std::string describePoint(const Object& object, int index) {
    const ControlPoint& point = object.points()[index];
    return fmt::format("Point {}  ({}, {}, {})  weight {}", pointName(object, index), shortNumber(point.position.x, 8),
                       shortNumber(point.position.y, 8), shortNumber(point.position.z, 8), shortNumber(point.weight));
}

/// Selects control points, and drags them in the plane that faces the camera.
class PointTool : public Tool {
public:
    std::vector<Binding> bindings() const override {
        return {{"Drag a control point", "Move it in the plane of view"}};
    }

    bool hover(App& app, const Pointer& pointer, Overlay& overlay) override {
        const std::optional<PointHit> hit = pickControlPoint(app, pointer.pixel);
        if (!hit) return false;
        const Object& object = app.editor.document()[hit->object];
        overlay.addMarker(object.points()[hit->index].position,
                          {unpackColour(kSelectionColour), 23, MarkerShape::Ring, Occlusion::OnTop});
        app.hint = describePoint(object, hit->index) + "  ·  Drag to move";
        return true;
    }

    bool press(App& app, const Pointer& pointer) override {
        if (pointer.button != MouseButton::Left) return false;
        const std::optional<PointHit> hit = pickControlPoint(app, pointer.pixel);
        if (!hit) return false;
        selectObject(app, hit->object, {hit->index});
        index_ = hit->index;
        start_ = app.editor.current()->points()[index_].position;
        return true;
    }

    void drag(App& app, const Pointer& pointer) override {
        Vec3 offset = app.camera.unproject(pointer.pixel, start_) - app.camera.unproject(pointer.pressPixel, start_);
        // In a standard view the third coordinate must not pick up rounding noise.
        const Vec3 forward = app.camera.forward();
        for (int i = 0; i < 3; ++i) {
            if (std::abs(forward[i]) > 1 - 1e-12) offset[i] = 0;
        }
        app.editor.preview(fmt::format("move-point {} {} {} {}", pointName(*app.editor.current(), index_), offset.x,
                                       offset.y, offset.z));
        app.status = {describePoint(*app.editor.current(), index_)};
    }

    void addOverlay(App& app, Overlay& overlay) override {
        const Object* object = shownObject(app);
        if (!object) return;
        for (const int index : app.editor.selection().points) {
            overlay.addMarker(object->points()[index].position,
                              {unpackColour(kSelectionColour), 14, MarkerShape::Disc, Occlusion::OnTop});
        }
    }

private:
    int index_ = 0;
    Vec3 start_{0};
};

}  // namespace

std::unique_ptr<Tool> makePointTool() {
    return std::make_unique<PointTool>();
}

}  // namespace deboor
