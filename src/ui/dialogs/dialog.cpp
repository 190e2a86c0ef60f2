#include "ui/dialogs/dialog.h"

#include "ui/widgets.h"

namespace deboor {
namespace {

class Question : public Dialog {
public:
    Question(std::string title, std::string text, std::vector<Choice> choices)
        : Dialog(std::move(title), 480), text_(std::move(text)), choices_(std::move(choices)) {}

    bool draw(App& app) override {
        const float height = ImGui::CalcTextSize(text_.c_str(), nullptr, false, ImGui::GetContentRegionAvail().x).y;
        ImGui::BeginChild("text", {0, std::min(height + px(8), px(360))});
        paragraph(text_);
        ImGui::EndChild();
        const Choice* chosen = keyPressed(app, "Enter") ? &choices_.front() : nullptr;
        for (const Choice& choice : choices_) {
            const bool first = &choice == &choices_.front();
            if (!first) ImGui::SameLine();
            if (button(app, choice.name.c_str(), {}, first ? ButtonLook::Accented : ButtonLook::Plain))
                chosen = &choice;
        }
        if (chosen && chosen->run) chosen->run(app);
        return chosen == nullptr;
    }

private:
    std::string text_;
    std::vector<Choice> choices_;
};

}  // namespace

void drawDialogs(App& app) {
    if (app.dialogs.empty()) return;
    Dialog* dialog = app.dialogs.back().get();
    if (!ImGui::IsPopupOpen("dialog")) {
        ImGui::OpenPopup("dialog");
        app.keys.clear();  // They were meant for what was there before.
    }
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x / 2, screen.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::min(px(dialog->width()), screen.x), 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {px(20), px(16)});
    const bool open = ImGui::BeginPopupModal(
        "dialog", nullptr, ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoResize);
    ImGui::PopStyleVar();
    if (!open) return;
    ImGui::PushID(dialog);
    heading(dialog->title());
    ImGui::Spacing();
    if (keyPressed(app, "Esc") || !dialog->draw(app)) {
        std::erase_if(app.dialogs, [&](const auto& entry) { return entry.get() == dialog; });
        ImGui::CloseCurrentPopup();
        requestFrame(app);
    }
    ImGui::PopID();
    ImGui::EndPopup();
}

void ask(App& app, std::string title, std::string text, std::vector<Choice> choices) {
    app.dialogs.push_back(std::make_unique<Question>(std::move(title), std::move(text), std::move(choices)));
}

void showMessage(App& app, std::string title, std::string text) {
    ask(app, std::move(title), std::move(text), {{"OK", nullptr}});
}

}  // namespace deboor
