#include "ui/analysis/analysis_state.h"
#include "ui/tools/painting.h"
#include "ui/tools/picking.h"
#include "ui/tools/tool.h"

namespace deboor {
namespace {

/// Shows the clipping plane as a frame, whose corners drag it along its normal.
class ClipTool : public Tool {
public:
    std::vector<Binding> bindings() const override { return {{"Drag a clip plane corner", "Slide the plane"}}; }

    bool hover(App& app, const Pointer& pointer, Overlay& overlay) override {
        const std::optional<Vec3> corner = cornerUnder(app, pointer.pixel);
        if (!corner) return false;
        overlay.addMarker(*corner, {Colour(1), 25, MarkerShape::Ring, Occlusion::OnTop});
        app.hint = "Drag to slide the clipping plane";
        return true;
    }

    bool press(App& app, const Pointer& pointer) override {
        const std::optional<Vec3> corner = cornerUnder(app, pointer.pixel);
        if (!corner || pointer.button != MouseButton::Left) return false;
        grabbed_ = *corner;
        start_ = app.draw.clipPlane.value_or(ClipPlane{});
        return true;
    }

    void drag(App& app, const Pointer& pointer) override {
        const int axis = axisOf(start_);
        const Ray ray = app.camera.rayThrough(pointer.pixel);
        Vec3 across = -ray.direction[axis] * ray.direction;
        across[axis] += 1;
        if (across[axis] < 1e-3) return;  // Seen face on, the plane has no direction on screen to follow.
        const Interval range{modelBox(app).min[axis], modelBox(app).max[axis]};
        const double level = grabbed_[axis] + glm::dot(ray.origin - grabbed_, across) / across[axis];
        ClipPlane moved = start_;
        moved.point[axis] = range.clamp(roundedWithin(level, app.camera.pixelSize(grabbed_)));
        app.draw.clipPlane = moved;
    }

    void cancel(App& app) override { app.draw.clipPlane = start_; }

    void addOverlay(App& app, Overlay& overlay) override {
        const std::vector<Vec3> corners = frameCorners(app);
        const Colour colour = unpackColour(kTextColour);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            overlay.addLine(corners[i], corners[(i + 1) % 4], {colour * Colour(1, 1, 1, 0.6F), 1.2F});
            overlay.addMarker(corners[i], {colour, 13, MarkerShape::Diamond, Occlusion::OnTop});
        }
        if (const auto place = app.recordPlaces && !corners.empty() ? onScreen(app, corners[2]) : std::nullopt)
            app.places["clip corner"] = *place;
    }

private:
    static std::vector<Vec3> frameCorners(App& app) {
        if (!app.draw.clipPlane) return {};
        const int axis = axisOf(*app.draw.clipPlane);
        const Box& box = modelBox(app);
        const Vec3 half = 0.5 * (box.max - box.min) + 0.02 * box.diagonal();
        std::vector<Vec3> corners;
        for (const Vec2 signs : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
            Vec3& corner = corners.emplace_back(box.centre());
            corner[axis] = app.draw.clipPlane->point[axis];
            for (int i = 0; i < 2; ++i) corner[(axis + 1 + i) % 3] += signs[i] * half[(axis + 1 + i) % 3];
        }
        return corners;
    }

    static std::optional<Vec3> cornerUnder(App& app, Vec2 pixel) {
        PointPicker picker(app.camera, pixel);
        std::optional<Vec3> best;
        for (const Vec3& corner : frameCorners(app)) {
            if (picker.prefers(corner)) best = corner;
        }
        return best;
    }

    Vec3 grabbed_{0};
    ClipPlane start_;
};

}  // namespace

std::unique_ptr<Tool> makeClipTool() {
    return std::make_unique<ClipTool>();
}

}  // namespace deboor
