#include "ui/dialogs/screenshot_dialog.h"

#include "base/error.h"
#include "base/stopwatch.h"
#include "ui/dialogs/progress_dialog.h"
#include "ui/gui/widgets.h"
#include "ui/picture.h"

namespace deboor {
namespace {

void saveScreenshot(const ViewContext& context, Picture& picture, glm::ivec2 size, const std::filesystem::path& path) {
    Gui& gui = context.gui;
    Camera camera = context.view.camera;
    DrawOptions options = context.view.draw;
    const Vec2 growth = Vec2(size) / Vec2(camera.viewport);
    const double zoom = std::min(growth.x, growth.y);
    // A narrower picture steps back, so that it still holds all of the view.
    camera.distance *= growth.y / zoom;
    camera.viewport = size;
    options.pixelScale = std::max(1.0F, options.pixelScale * static_cast<float>(zoom));
    picture.stale = true;
    const auto image = std::make_shared<Image>();
    const bool drawn = attempt(gui, [&] {
        picture.drawingMs += millisecondsOf([&] {
            picture.renderer.followView(context.model.scene(), context.model.meshes, camera, options, true);
            picture.renderer.draw(context.model.scene(), camera, options, picture.overlay);
            *image = picture.renderer.readImage();
        });
    });
    const char* failure = "Could not save the screenshot";
    if (!drawn) return showMessage(gui, failure, gui.status.text);
    const auto write = [&gui, image, path, size]() -> Sequel {
        savePng(*image, path);
        return [&gui, path, size] {
            gui.status = {fmt::format("Saved {} × {} pixels to {}", size.x, size.y, path.string())};
        };
    };
    runWithProgress(gui, context.model.workers, {"Saving", path.filename().string(), failure, write});
}

class ScreenshotDialog : public Dialog {
public:
    ScreenshotDialog(const ViewContext& context, Picture& picture)
        : Dialog("Save screenshot", 340),
          context_(context),
          picture_(picture),
          size_(2 * context.view.camera.viewport) {}

    bool draw(Gui& gui) override {
        for (const int i : {0, 1}) {
            const char* name = i == 0 ? "Width" : "Height";
            ImGui::SetNextItemWidth(px(120));
            ImGui::InputInt(name, &size_[i], 0);
            nameItem(gui, name);
        }
        for (const int times : {1, 2, 4}) {
            if (times > 1) ImGui::SameLine();
            if (button(gui, fmt::format("View × {}", times).c_str())) size_ = times * context_.view.camera.viewport;
        }
        size_ = glm::clamp(size_, 1, kLongestPictureSide);
        ImGui::Spacing();
        const bool accepted = button(gui, "Save…", {}, ButtonLook::Accented) || keyPressed(gui, "Enter");
        ImGui::SameLine();
        if (button(gui, "Cancel")) return false;
        if (!accepted) return true;
        const auto save = [context = context_, &picture = picture_, size = size_](const std::filesystem::path& path) {
            saveScreenshot(context, picture, size, path);
        };
        chooseFile(gui, {"Save screenshot as", {{"PNG image", {".png"}}}, "screenshot", save});
        return false;
    }

private:
    ViewContext context_;
    Picture& picture_;
    glm::ivec2 size_;
};

}  // namespace

void showScreenshotDialog(const ViewContext& context, Picture& picture) {
    context.gui.dialogs.push_back(std::make_unique<ScreenshotDialog>(context, picture));
}

}  // namespace deboor
