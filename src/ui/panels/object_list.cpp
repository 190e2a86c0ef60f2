#include <utility>

#include "spline/error.h"
#include "ui/menus.h"
#include "ui/panels/panel.h"
#include "ui/widgets.h"

namespace deboor {
namespace {

std::string counted(int count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// An eye, which is struck through while the object is hidden.
bool visibilityButton(App& app, bool visible) {
    const float size = ImGui::GetTextLineHeight();
    const Vec2 centre = fromImGui(ImGui::GetCursorScreenPos()) + Vec2(size / 2);
    const bool pressed = ImGui::InvisibleButton("visible", {size, size});
    tooltip(app, visible ? "Hide" : "Show");
    const ImU32 colour = ImGui::IsItemHovered() ? kTextColour : kDimColour;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const Vec2 across(px(7), 0);
    const Vec2 lid(0, px(8));
    canvas.PathLineTo(toImGui(centre - across));
    canvas.PathBezierQuadraticCurveTo(toImGui(centre - lid), toImGui(centre + across), 8);
    canvas.PathBezierQuadraticCurveTo(toImGui(centre + lid), toImGui(centre - across), 8);
    canvas.PathStroke(visible ? colour : kLineColour, 0, px(1.2F));
    if (visible) canvas.AddCircleFilled(toImGui(centre), px(2.2F), colour);
    if (!visible) drawLine(centre + Vec2(px(-5), px(5)), centre + Vec2(px(5), px(-5)), colour);
    return pressed;
}

class ObjectList : public Panel {
public:
    explicit ObjectList(std::span<const Action> actions) : actions_(actions) {}

    void draw(App& app) override {
        const Document& document = app.editor.document();
        const int faces = document.faceCount();
        const int curves = document.size() - faces;
        heading("Objects", document.empty()          ? ""
                           : faces > 0 && curves > 0 ? std::to_string(document.size())
                           : faces > 0               ? counted(faces, "face")
                                                     : counted(curves, "curve"));
        ImGui::Spacing();
        ImGui::BeginChild("objects");
        const int current = app.editor.selection().object;
        if (std::exchange(lastCurrent_, current) != current || app.renaming)
            scrollToRow(current, ImGui::GetTextLineHeightWithSpacing());
        ImGui::SetCursorPosY(px(3));
        forVisibleRows(document.size(), [&](int i) { drawRow(app, i); });
        ImGui::EndChild();
        if (std::exchange(menuWanted_, false)) ImGui::OpenPopup("object menu");
        if (!ImGui::BeginPopup("object menu")) return;
        drawMenu(app, actions_, "Object");
        ImGui::EndPopup();
    }

private:
    /// Gives false if the row is not being renamed.
    bool drawNameField(App& app, int index, const std::string& name) {
        const int current = app.editor.selection().object;
        if (app.renaming && index == current) {
            app.renaming = false;
            renamed_ = {app.documentSerial, index};
            renamedAt_ = ImGui::GetFrameCount();
            ImGui::SetKeyboardFocusHere();
        }
        if (renamed_ != std::pair(app.documentSerial, index)) return false;
        ImGui::SetNextItemWidth(-FLT_MIN);
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
        if (const auto typed = textField(app, "##name", name, name))
            runCommands(app, fmt::format("select {}\nrename {}\nselect {}", index, *typed, current));
        ImGui::PopStyleVar();
        // The focus takes a frame or two to arrive.
        if (!ImGui::IsItemActive() && ImGui::GetFrameCount() > renamedAt_ + 2) renamed_.reset();
        if (!ImGui::IsItemActive()) requestFrame(app);
        return true;
    }

    void drawRow(App& app, int index) {
        const Document& document = app.editor.document();
        const int current = app.editor.selection().object;
        const bool visible = document[index].attributes.visible;
        ImGui::PushID(index);
        if (visibilityButton(app, visible))
            runCommands(app, fmt::format("select {}\n{}\nselect {}", index, visible ? "hide" : "show", current));
        nameItem(app, fmt::format("eye {}", index));
        ImGui::SameLine(0, px(10));
        const std::string name = displayName(document, index);
        if (!drawNameField(app, index, name)) drawName(app, index, name);
        ImGui::PopID();
    }

    void drawName(App& app, int index, const std::string& name) {
        const Attributes& attributes = app.editor.document()[index].attributes;
        const std::string number = attributes.name.empty() ? "" : fmt::format("{} ", index);
        const bool isCurrent = index == app.editor.selection().object;
        if (listRow(0, name, number, isCurrent, attributes.visible ? kTextColour : kDimColour)) {
            selectObject(app, index);
            if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) app.pendingFit = Fit::CurrentObject;
        }
        if (ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) {
            if (!isCurrent) selectObject(app, index);
            menuWanted_ = true;
        }
        nameItem(app, fmt::format("object {}", index));
        tooltip(app, name + "\nDouble-click to frame it. Right-click to rename, duplicate or delete it");
    }

    std::span<const Action> actions_;
    std::optional<std::pair<int, int>> renamed_;  ///< The document's serial and the object.
    int renamedAt_ = 0;
    bool menuWanted_ = false;
    int lastCurrent_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeObjectList(std::span<const Action> actions) {
    return std::make_unique<ObjectList>(actions);
}

}  // namespace deboor
