#include "base/error.h"
#include "ui/editing.h"
#include "ui/gui/widgets.h"
#include "ui/knots/knot_text.h"
#include "ui/panels/colour_menu.h"
#include "ui/panels/panel.h"

namespace deboor {
namespace {

std::string summaryOfPlacement(const Scene& scene, int index) {
    const Placement& placement = scene.placements()[index];
    const Transform transform = scene.transformOf(index);
    const std::size_t copies =
        placement.part == kGroup ? scene.copiesIn(index).size() : scene.copiesOf(placement.part).size();
    std::string text = placement.part == kGroup
                           ? fmt::format("Group of {} part{}", withThousands(copies), copies == 1 ? "" : "s")
                       : copies > 1 ? fmt::format("One of {} copies", withThousands(copies))
                                    : "Part";
    const std::size_t objects = objectsIn(scene, index).count;
    text += fmt::format("  ·  {} object{}", withThousands(objects), objects == 1 ? "" : "s");
    if (transform.mirrors()) text += "  ·  mirrored";
    if (const std::string scale = shortNumber(transform.scale()); scale != "1") text += "  ·  × " + scale;
    return text;
}

class Inspector {
public:
    Inspector(std::vector<InspectorTab> tabs, std::size_t open) : tabs_(std::move(tabs)), open_(open) {}

    void draw(OpenModel& model, Gui& gui) {
        if (!model.editor.current())
            return paragraph(
                "There are no objects yet. Make a curve or a surface with the Create menu, open a file, or choose one "
                "of the Examples.",
                kDimColour);
        // Text typed for one object must never be applied to another.
        ImGui::PushID(model.serial());
        ImGui::PushID(model.editor.selection().object);
        ImGui::PushID(model.editor.selection().placement);
        drawHeader(model, gui);
        const InspectorTab& tab = tabs_[open_];
        drawTabBar(gui);
        ImGui::PopID();
        ImGui::PopID();
        ImGui::PopID();
        ImGui::BeginChild(tab.title);
        tab.panel();
        ImGui::EndChild();
    }

private:
    static void drawHeader(OpenModel& model, Gui& gui) {
        const std::string name = selectionName(model);
        const float side = ImGui::GetFrameHeight();
        ImGui::SetNextItemWidth(-side - px(4));
        pushFont(fontOf(Font::Bold));
        if (const auto typed = textField(gui, "##name", name, name))
            runEdit(model, gui, editOf("rename", edits::rename, *typed));
        ImGui::PopFont();
        nameItem(gui, "name");
        tooltip(gui, "Click to rename");
        ImGui::SameLine(0, px(4));
        drawColourButton(model, gui, side);
        const int placement = model.editor.selection().placement;
        const std::string summary =
            placement < 0 ? summaryOf(*model.editor.current()) : summaryOfPlacement(model.scene(), placement);
        label(fitted(summary, 1.1F * ImGui::GetContentRegionAvail().x), kDimColour, Font::Small);
        drawCopySwitch(model, gui);
    }

    static void drawColourButton(OpenModel& model, Gui& gui, float side) {
        const Placement* placement = selectedPlacement(model);
        const std::optional<glm::vec3> colour =
            placement ? placement->colour : model.editor.current()->attributes.colour;
        const Vec2 centre = fromImGui(ImGui::GetCursorScreenPos()) + Vec2(side / 2);
        if (ImGui::Button("##colour", {side, side})) ImGui::OpenPopup("colour");
        nameItem(gui, "colour");
        tooltip(gui, "Colour and opacity");
        if (colour) ImGui::GetWindowDrawList()->AddCircleFilled(toImGui(centre), px(7), packColour({*colour, 1}));
        ImGui::GetWindowDrawList()->AddCircle(toImGui(centre), px(7), kDimColour, 0, px(1));
        if (!colour) drawLine(centre + Vec2(px(-5), px(5)), centre + Vec2(px(5), px(-5)), kDimColour);
        ImGui::SetNextWindowPos(toImGui(centre + Vec2(side / 2) + Vec2(0, px(3))), ImGuiCond_Always, {1, 0});
        if (!ImGui::BeginPopup("colour")) return;
        drawColourMenu(model, gui);
        ImGui::EndPopup();
    }

    /// It shows throughout a model that has copies, so that the tabs stay where they are.
    static void drawCopySwitch(OpenModel& model, Gui& gui) {
        if (model.scene().copies().size() <= model.scene().partsInUse().size() && model.editor.copiesAtStake() == 0)
            return;
        const std::size_t copies =
            model.scene().copiesOf(model.scene().copyOf(model.editor.selection().object).part).size();
        ImGui::AlignTextToFramePadding();
        label("Edits change", kDimColour);
        tooltip(gui, copies > 1 ? fmt::format("The current object's part is placed {} times", withThousands(copies))
                                : "The current object's part is placed only once");
        for (const bool all : {false, true}) {
            ImGui::SameLine();
            const bool chosen = !model.asksAboutCopies && model.editor.selection().editCopies == all;
            if (radioButton(all ? "all copies" : "this copy", chosen)) attempt(gui, [&] { model.setEditCopies(all); });
            nameItem(gui, all ? "edit all copies" : "edit this copy");
        }
    }

    void drawTabBar(Gui& gui) {
        const Vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
        const float room = ImGui::GetContentRegionAvail().x;
        const float height = ImGui::GetFrameHeight() + px(4);
        float spare = room;
        for (const InspectorTab& tab : tabs_) spare -= ImGui::CalcTextSize(tab.title).x;
        drawLine(corner + Vec2(0, height - 1), corner + Vec2(room, height - 1), kLineColour);
        for (std::size_t i = 0; i < tabs_.size(); ++i) {
            const char* title = tabs_[i].title;
            if (i > 0) ImGui::SameLine(0, 0);
            const Vec2 place = fromImGui(ImGui::GetCursorScreenPos());
            const float width = std::max(1.0F, ImGui::CalcTextSize(title).x + spare / static_cast<float>(tabs_.size()));
            if (ImGui::InvisibleButton(title, {width, height})) open_ = i;
            nameItem(gui, fmt::format("tab {}", title));
            drawText(place + Vec2(width, height) / 2.0, {0.5, 0.55}, title,
                     i == open_ || ImGui::IsItemHovered() ? kTextColour : kDimColour);
            if (i == open_)
                drawLine(place + Vec2(0, height - px(1.5F)), place + Vec2(width, height - px(1.5F)), kAccentColour, 2);
        }
        ImGui::Spacing();
    }

    std::vector<InspectorTab> tabs_;
    std::size_t open_ = 0;
};

}  // namespace

Panel makeInspector(OpenModel& model, Gui& gui, std::vector<InspectorTab> tabs, std::size_t open) {
    return [&model, &gui, panel = Inspector(std::move(tabs), open)]() mutable { panel.draw(model, gui); };
}

}  // namespace deboor
