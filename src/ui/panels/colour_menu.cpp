#include "ui/panels/colour_menu.h"

#include <charconv>
#include <set>

#include "base/number_text.h"
#include "ui/editing.h"
#include "ui/gui/widgets.h"

namespace deboor {
namespace {

/// As 0xRRGGBB. Red and blue are left to the construction.
constexpr unsigned kPalette[] = {0xF2F2EE, 0xB4B8BE, 0x70757C, 0x34373C, 0xE6D8B0, 0xA87848,
                                 0xF09A3C, 0xE8C84A, 0xA4C858, 0x4CA46C, 0x48B4A8, 0xA884D0};

glm::vec3 colourOfCode(unsigned code) {
    return glm::vec3(code >> 16, (code >> 8) & 255, code & 255) / 255.0F;
}

std::string codeOfColour(const glm::vec3& colour) {
    const glm::ivec3 parts = glm::round(255.0F * colour);
    return fmt::format("#{:02X}{:02X}{:02X}", parts.x, parts.y, parts.z);
}

std::optional<glm::vec3> readColourCode(std::string_view text) {
    if (text.starts_with('#')) text.remove_prefix(1);
    unsigned code = 0;
    const char* end = text.data() + text.size();
    if (text.size() != 6 || std::from_chars(text.data(), end, code, 16).ptr != end) return std::nullopt;
    return colourOfCode(code);
}

/// Of the faces of these copies; empty if there are none.
Interval opacitiesIn(const Scene& scene, std::span<const Copy> copies) {
    std::set<int> parts;
    for (const Copy& copy : copies) parts.insert(copy.part);
    Interval range{1, 0};
    for (const int index : parts) {
        const Document& part = scene.part(index);
        for (int i = 0; i < part.size(); ++i) {
            const double opacity = part[i].attributes.opacity;
            if (part[i].face()) range = {std::min(range.min, opacity), std::max(range.max, opacity)};
        }
    }
    return range;
}

void drawOpacityRow(OpenModel& model, Gui& gui, const std::string& title, Interval now, bool wholePart) {
    if (now.min > now.max) return;
    const auto choose = [&](double percent) {
        runEdit(model, gui, editOf("opacity", edits::setOpacity, percent / 100, wholePart));
        ImGui::CloseCurrentPopup();
    };
    const std::string shown = now.min == now.max ? fmt::format("{:.3g}%", 100 * now.min) : "mixed";
    ImGui::PushID(title.c_str());
    ImGui::Separator();
    const float left = ImGui::GetCursorPosX();
    ImGui::AlignTextToFramePadding();
    label(title, kDimColour);
    ImGui::SameLine(left + px(120));
    ImGui::SetNextItemWidth(px(56));
    if (const std::optional<std::string> typed = textField(gui, "##percent", shown, shown)) {
        const std::optional<double> percent = parseNumber<double>(typed->substr(0, typed->find_last_not_of("% ") + 1));
        if (percent && Interval{0, 100}.contains(*percent)) {
            choose(*percent);
        } else {
            gui.status = {fmt::format("\"{}\" is not an opacity from 0 to 100%", *typed), true};
        }
    }
    nameItem(gui, title);
    tooltip(gui, "From 0, which is clear, to 100%. It shows in the shaded mode");
    for (const int percent : {20, 50, 100}) {
        const std::string text = fmt::format("{}%", percent);
        if (percent > 20) ImGui::SameLine(0, px(4));
        if (button(gui, text.c_str(), {}, shown == text ? ButtonLook::Accented : ButtonLook::Plain, px(56)))
            choose(percent);
        nameItem(gui, fmt::format("{} {}", title, percent));
    }
    ImGui::PopID();
}

void drawOpacityRows(OpenModel& model, Gui& gui) {
    const Scene& scene = model.scene();
    const Selection selection = model.editor.selection();
    if (selection.placement >= 0)
        return drawOpacityRow(model, gui, "Opacity", opacitiesIn(scene, scene.copiesIn(selection.placement)), false);
    const bool isAlone = scene.part(scene.copyOf(selection.object).part).size() == 1;
    if (const Object& object = scene.stored(selection.object); object.face()) {
        const double own = object.attributes.opacity;
        drawOpacityRow(model, gui, isAlone ? "Opacity" : "Face opacity", {own, own}, false);
    }
    if (!isAlone)
        drawOpacityRow(model, gui, "Part opacity", opacitiesIn(scene, {&scene.copyOf(selection.object), 1}), true);
}

}  // namespace

void drawColourMenu(OpenModel& model, Gui& gui) {
    constexpr int kPerLine = 6;
    if (model.scene().empty()) return;
    const auto choose = [&](std::optional<glm::vec3> colour) {
        runEdit(model, gui, editOf("colour", edits::setColour, colour));
        ImGui::CloseCurrentPopup();
    };
    for (int i = 0; i < std::ssize(kPalette); ++i) {
        const glm::vec3 colour = colourOfCode(kPalette[i]);
        const std::string code = codeOfColour(colour);
        if (i % kPerLine > 0) ImGui::SameLine(0, px(4));
        if (ImGui::ColorButton(code.c_str(), {colour.r, colour.g, colour.b, 1},
                               ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop, {px(26), px(26)}))
            choose(colour);
        nameItem(gui, "colour " + code);
    }
    const Placement* placement = selectedPlacement(model);
    const auto own =
        placement ? placement->colour : model.scene().stored(model.editor.selection().object).attributes.colour;
    const std::string code = own ? codeOfColour(*own) : "#";
    ImGui::SetNextItemWidth(px(86));
    if (const std::optional<std::string> typed = textField(gui, "##code", code, code)) {
        const std::optional<glm::vec3> colour = readColourCode(*typed);
        if (colour) choose(colour);
        if (!colour) gui.status = {fmt::format("\"{}\" is not a colour, such as #4CA46C", *typed), true};
    }
    nameItem(gui, "colour code");
    tooltip(gui, "Any colour, such as #4CA46C");
    ImGui::SameLine(0, px(4));
    if (button(gui, "No colour", "Take its own colour away", ButtonLook::Plain, px(86))) choose(std::nullopt);
    drawOpacityRows(model, gui);
}

}  // namespace deboor
