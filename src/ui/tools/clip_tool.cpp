#include "spline/differential.h"
#include "ui/analysis/analysis_state.h"
#include "ui/analysis/clipping.h"
#include "ui/tools/painting.h"
#include "ui/tools/picking.h"
#include "ui/tools/tool.h"
#include "ui/tools/transforms.h"

namespace deboor {
namespace {

/// Shows the clipping plane as a frame, whose corners drag it along its normal.
class ClipTool : public Tool {
public:
    std::vector<Binding> bindings() const override { return {{"Drag a clip plane corner", "Slide the plane"}}; }

    bool hover(const ToolContext& context, const Pointer& pointer, Overlay& overlay) override {
        const std::optional<Vec3> corner = cornerUnder(context.model, context.view, pointer.pixel);
        if (!corner) return false;
        overlay.addMarker(*corner, {Colour(1), 25, MarkerShape::Ring, Occlusion::OnTop});
        context.gui.hint = "Drag to slide the clipping plane";
        return true;
    }

    bool press(const ToolContext& context, const Pointer& pointer) override {
        const std::optional<Vec3> corner = cornerUnder(context.model, context.view, pointer.pixel);
        if (!corner || pointer.button != MouseButton::Left) return false;
        grabbed_ = *corner;
        start_ = context.view.draw.clipPlane.value_or(ClipPlane{});
        return true;
    }

    void drag(const ToolContext& context, const Pointer& pointer) override {
        const ClipTrack track(start_);
        const Ray ray = context.view.camera.rayThrough(pointer.pixel);
        const Vec3 across = track.direction - track.levelOf(ray.direction) * ray.direction;
        // Seen face on, the plane has no direction on screen to follow.
        if (track.levelOf(across) < 1e-3) return;
        const double level = track.levelOf(grabbed_) + glm::dot(ray.origin - grabbed_, across) / track.levelOf(across);
        const double rounded = roundedWithin(level, context.view.camera.pixelSize(grabbed_));
        ClipPlane moved = start_;
        moved.point = track.movedTo(start_.point, track.rangeOf(context.model.box()).clamp(rounded));
        context.view.draw.clipPlane = moved;
    }

    void cancel(const ToolContext& context) override { context.view.draw.clipPlane = start_; }

    void addOverlay(const ToolContext& context, Overlay& overlay) override {
        const std::vector<Vec3> corners = frameCorners(context.model, context.view);
        const Colour colour = unpackColour(kTextColour);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            overlay.addLine(corners[i], corners[(i + 1) % 4], {colour * Colour(1, 1, 1, 0.6F), 1.2F});
            overlay.addMarker(corners[i], {colour, 13, MarkerShape::Diamond, Occlusion::OnTop});
        }
        if (const auto place =
                context.gui.recordPlaces && !corners.empty() ? onScreen(context.view, corners[2]) : std::nullopt)
            context.gui.places["clip corner"] = *place;
    }

private:
    static std::vector<Vec3> frameCorners(OpenModel& model, ViewState& view) {
        if (!view.draw.clipPlane) return {};
        const ClipTrack track(*view.draw.clipPlane);
        const Box box = model.box();
        const Vec3 middle = track.movedTo(box.centre(), track.levelOf(view.draw.clipPlane->point));
        const Vec3 second =
            glm::normalize(glm::cross(track.direction, unitAxis((nearestAxis(track.direction) + 1) % 3)));
        const auto halfAlong = [&](const Vec3& side) {
            return (glm::dot(glm::abs(side), box.max - box.min) / 2 + 0.02 * box.diagonal()) * side;
        };
        std::vector<Vec3> corners;
        for (const Vec2 signs : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)})
            corners.push_back(middle + signs.x * halfAlong(glm::cross(second, track.direction)) +
                              signs.y * halfAlong(second));
        return corners;
    }

    static std::optional<Vec3> cornerUnder(OpenModel& model, ViewState& view, Vec2 pixel) {
        PointPicker picker(view.camera, pixel);
        std::optional<Vec3> best;
        for (const Vec3& corner : frameCorners(model, view)) {
            if (picker.prefers(corner)) best = corner;
        }
        return best;
    }

    Vec3 grabbed_{0};
    ClipPlane start_;
};

/// Lays the clipping plane on the face that is clicked, once the panel has asked for one. A drag still turns the view.
class ClipFaceTool : public Tool {
public:
    std::vector<Binding> bindings() const override { return {}; }

    bool hover(const ToolContext& context, const Pointer& /*pointer*/, Overlay& /*overlay*/) override {
        if (context.analysis.picksClipFace)
            context.gui.hint = "Click a face to lay the clipping plane on it, or press Esc";
        return context.analysis.picksClipFace;
    }

    bool press(const ToolContext& context, const Pointer& pointer) override {
        return context.analysis.picksClipFace && pointer.button == MouseButton::Left;
    }

    void drag(const ToolContext& context, const Pointer& pointer) override {
        context.view.camera.orbit(pointer.motion / double{px(1)});
    }

    void release(const ToolContext& context, const Pointer& pointer) override {
        const std::optional<MeshHit> hit =
            pointer.moved ? std::nullopt : pickFace(context.model, context.view, pointer.pixel);
        if (!hit) return;
        context.analysis.picksClipFace = false;
        const Object object = context.model.scene().objectAt(hit->object);
        attempt(context.gui, [&] {
            clipAcross(context.view, object.pointAt(hit->uv), normal(object.face()->surface, hit->uv.x, hit->uv.y));
        });
    }

    void handleKeys(const ToolContext& context) override {
        if (keyPressed(context.gui, "Esc")) context.analysis.picksClipFace = false;
    }
};

}  // namespace

std::unique_ptr<Tool> makeClipFaceTool() {
    return std::make_unique<ClipFaceTool>();
}

std::unique_ptr<Tool> makeClipTool() {
    return std::make_unique<ClipTool>();
}

}  // namespace deboor
