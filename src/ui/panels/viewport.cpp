#include <cstdint>
#include <utility>

#include "base/stopwatch.h"
#include "ui/editing.h"
#include "ui/fit.h"
#include "ui/gui/widgets.h"
#include "ui/lab.h"
#include "ui/panels/panel.h"
#include "ui/panels/tool_controls.h"
#include "ui/picture.h"
#include "ui/tools/tool.h"

namespace deboor {
namespace {

/// Hands the mouse to the tools, and shows the renderer's picture.
class Viewport {
public:
    void draw(const ToolContext& context, Picture& picture, Lab& lab) {
        const Vec2 size = glm::floor(fromImGui(ImGui::GetContentRegionAvail()));
        if (size.x < 1 || size.y < 1) return;
        context.view.corner = fromImGui(ImGui::GetCursorScreenPos());
        context.view.camera.viewport = size;
        context.view.draw.pixelScale = px(1);
        ImGui::InvisibleButton(
            "scene", toImGui(size),
            ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight | ImGuiButtonFlags_MouseButtonMiddle);
        nameItem(context.gui, "viewport");

        syncPicture(context.model, context.gui, picture);
        Overlay hovered;
        attempt(context.gui, [&] { handleMouse(context, hovered); });
        syncPicture(context.model, context.gui, picture);
        attempt(context.gui, [&] { render(context, picture, lab, hovered); });
        ImGui::GetWindowDrawList()->AddImage(textureIdOf(picture.renderer.texture()), toImGui(context.view.corner),
                                             toImGui(context.view.corner + size), {0, 1}, {1, 0});
        for (const auto& tool : tools_) attempt(context.gui, [&] { tool->paint(context); });
        drawToolControls(context);
    }

private:
    void handleMouse(const ToolContext& context, Overlay& overlay) {
        const ImGuiIO& io = ImGui::GetIO();
        if (ImGui::IsMousePosValid()) pointer_.pixel = fromImGui(io.MousePos) - context.view.corner;
        pointer_.shift = io.KeyShift;
        pointer_.ctrl = io.KeyCtrl;
        if (active_) return continueDrag(context);
        if (!io.WantTextInput && context.gui.dialogs.empty() && !ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) {
            for (const auto& tool : tools_) tool->handleKeys(context);
        }
        if (!ImGui::IsItemHovered()) return;
        if (io.MouseWheel != 0) firstTool([&](Tool& tool) { return tool.scroll(context, pointer_, io.MouseWheel); });
        for (const MouseButton pressed : {MouseButton::Left, MouseButton::Right, MouseButton::Middle}) {
            if (ImGui::IsMouseClicked(static_cast<int>(pressed))) return beginDrag(context, pressed);
        }
        firstTool([&](Tool& tool) { return tool.hover(context, pointer_, overlay); });
    }

    Tool* firstTool(const std::function<bool(Tool&)>& takes) {
        for (const auto& tool : tools_) {
            if (takes(*tool)) return tool.get();
        }
        return nullptr;
    }

    void beginDrag(const ToolContext& context, MouseButton pressed) {
        pointer_.button = pressed;
        pointer_.pressPixel = lastDragPixel_ = pointer_.pixel;
        pointer_.moved = false;
        active_ = firstTool([&](Tool& tool) { return tool.press(context, pointer_); });
        context.view.dragging = active_ != nullptr;
        documentSerial_ = context.model.serial();
    }

    void continueDrag(const ToolContext& context) {
        constexpr float kClickSlack = 3;
        const bool interrupted = documentSerial_ != context.model.serial() || !context.gui.dialogs.empty();
        if (keyPressed(context.gui, "Esc") || interrupted) {
            context.view.dragging = false;
            context.gui.status = {};
            context.model.editor.cancel();
            Tool* tool = std::exchange(active_, nullptr);
            if (!interrupted) tool->cancel(context);
            return;
        }
        pointer_.moved = pointer_.moved || glm::distance(pointer_.pixel, pointer_.pressPixel) > px(kClickSlack);
        if (pointer_.moved && pointer_.pixel != lastDragPixel_) {
            pointer_.motion = pointer_.pixel - std::exchange(lastDragPixel_, pointer_.pixel);
            active_->drag(context, pointer_);
        }
        if (ImGui::IsMouseDown(static_cast<int>(pointer_.button))) return;
        context.view.dragging = false;
        commitEdit(context.model, context.gui);
        std::exchange(active_, nullptr)->release(context, pointer_);
    }

    /// How many pixels a side of the window one of the picture covers. A slow drag keeps it until it ends.
    int coarsenessFor(const ViewState& view, const Picture& picture, const Lab& lab) const {
        const bool isBeingTimed = lab.continuous || lab.stress;
        if (!view.dragging || !pointer_.moved || isBeingTimed) return 1;
        if (coarseness_ > 1) return coarseness_;
        const double needed = std::ceil(std::sqrt(picture.renderer.stats().drawMs / picture.slowestDragFrameMs));
        return static_cast<int>(std::clamp<double>(needed, 1, std::ceil(px(2))));
    }

    /// A fit waits for the meshes. Meanwhile a new model's parts appear in a view of its box, which the user may take
    /// over.
    void fitIfDue(const ViewContext& context) {
        if (context.view.pendingFit != Fit::NewDocument || roughFit_.first != context.model.serial())
            roughFit_ = {context.model.serial(), std::nullopt};
        std::optional<Camera>& rough = roughFit_.second;
        if (rough) rough->viewport = context.view.camera.viewport;
        if (rough && (*rough != context.view.camera || context.model.editor.revision() > 0 || context.view.dragging))
            context.view.pendingFit.reset();
        if (!context.view.pendingFit) return;
        if (!context.model.meshes.isBusy() && (!context.model.isOpening() || context.model.meshes.isResting()))
            return fitView(context, *std::exchange(context.view.pendingFit, std::nullopt));
        if (context.view.pendingFit != Fit::NewDocument || rough || context.model.meshes.modelBox().empty()) return;
        context.view.camera.fit(context.model.meshes.modelBox());
        rough = context.view.camera;
    }

    void render(const ToolContext& context, Picture& picture, Lab& lab, const Overlay& hovered) {
        fitIfDue(context);
        Overlay overlay = context.view.panelOverlay;
        for (const auto& tool : tools_) tool->addOverlay(context, overlay);
        context.view.panelOverlay = {};
        overlay.add(hovered);
        context.view.draw.currentObject = context.model.editor.current() ? context.model.editor.selection().object : -1;
        context.view.draw.currentPlacement = context.model.editor.selection().placement;

        attempt(context.gui, [&] {
            if (picture.renderer.findBodies(context.model.meshes, context.view.draw)) picture.stale = true;
        });
        refinePicture(context, picture);
        if (picture.renderer.isFindingBodies(context.view.draw)) requestFrame(context.gui, kJobPollTime);

        const bool changed = picture.stale || context.view.camera != drawnCamera_ ||
                             context.view.draw != drawnOptions_ || overlay != picture.overlay;
        if (!changed && (context.view.dragging || coarseness_ == 1)) return;
        coarseness_ = coarsenessFor(context.view, picture, lab);
        Camera camera = context.view.camera;
        camera.viewport /= coarseness_;
        DrawOptions options = context.view.draw;
        options.pixelScale /= static_cast<float>(coarseness_);
        picture.renderer.prepare(context.model.scene(), context.model.meshes, context.view.draw);
        picture.drawingMs +=
            millisecondsOf([&] { picture.renderer.draw(context.model.scene(), camera, options, overlay); });
        picture.stale = false;
        ++picture.draws;
        drawnCamera_ = context.view.camera;
        drawnOptions_ = context.view.draw;
        picture.overlay = std::move(overlay);
    }

    std::vector<std::unique_ptr<Tool>> tools_ = makeTools();
    Tool* active_ = nullptr;
    int documentSerial_ = 0;
    Pointer pointer_;
    Vec2 lastDragPixel_{0};
    int coarseness_ = 1;
    std::pair<int, std::optional<Camera>> roughFit_;  ///< With the serial of its model.
    Camera drawnCamera_;
    DrawOptions drawnOptions_;
};

}  // namespace

Panel makeViewport(const ToolContext& context, Picture& picture, Lab& lab) {
    return [context, &picture, &lab, panel = std::make_shared<Viewport>()] { panel->draw(context, picture, lab); };
}

}  // namespace deboor
