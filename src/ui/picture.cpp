#include "ui/picture.h"

#include <imgui.h>

namespace deboor {

void syncPicture(OpenModel& model, Gui& gui, Picture& picture) {
    // Most edits are meshed within this, and so show in the frame that made them.
    constexpr std::chrono::milliseconds kMeshPatience(12);
    constexpr double kUploadBudgetMs = 8;
    constexpr double kDragPollTime = 0.008;
    const MeshSettings settings = model.meshSettings;
    attempt(gui, [&] { model.followEdits(kMeshPatience); });
    try {
        if (picture.renderer.sync(model.scene(), model.meshes, kUploadBudgetMs)) {
            picture.stale = true;
            requestFrame(gui);  // More parts may be waiting.
        }
    } catch (const Error& error) {
        picture.stale = true;
        if (const std::string message = model.recoverFromUpload(error); !message.empty()) gui.status = {message, true};
    }
    if (model.meshSettings != settings) requestFrame(gui);
    if (model.meshes.isBusy()) return requestFrame(gui, model.editor.previewing() ? kDragPollTime : kJobPollTime);
    if (model.isOpening() && !model.meshes.isResting()) return requestFrame(gui);
    if (ImGui::IsAnyMouseDown() || model.editor.previewing()) return;
    if (std::exchange(picture.announcedSerial, model.serial()) != model.serial())
        showWarnings(gui, "Opened with warnings", model.warnings());
}

void refinePicture(const ViewContext& context, Picture& picture) {
    constexpr double kRefiningPollTime = 0.01;
    Renderer& renderer = picture.renderer;
    attempt(context.gui, [&] {
        if (renderer.followView(context.model.scene(), context.model.meshes, context.view.camera, context.view.draw))
            picture.stale = true;
    });
    if (renderer.isRefining()) requestFrame(context.gui, kRefiningPollTime);
    const std::string note = renderer.refinementNote();
    if (!note.empty() && !picture.fallsShort) context.gui.status = {note};
    picture.fallsShort = !note.empty();
}

}  // namespace deboor
