#include "base/error.h"
#include "ui/gui/widgets.h"
#include "ui/menus.h"
#include "ui/names.h"
#include "ui/panels/panel.h"
#include "ui/panels/tool_controls.h"

namespace deboor {
namespace {

/// A button that opens a popup below it. If this gives true, end with EndPopup.
bool beginDropDown(Gui& gui, const char* name, const std::string& text, std::string_view help) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float height = ImGui::GetFrameHeight();
    const float width = ImGui::CalcTextSize(text.c_str()).x + px(30);
    ImGui::PushStyleVar(ImGuiStyleVar_ButtonTextAlign, {0, 0.5F});
    if (ImGui::Button((text + "###" + name).c_str(), {width, 0})) ImGui::OpenPopup(name);
    ImGui::PopStyleVar();
    nameItem(gui, name);
    tooltip(gui, help);
    const ImVec2 tip(corner.x + width - px(12), corner.y + height / 2 + px(3));
    ImGui::GetWindowDrawList()->AddTriangleFilled({tip.x - px(4), tip.y - px(5)}, {tip.x + px(4), tip.y - px(5)}, tip,
                                                  kDimColour);
    ImGui::SameLine();
    ImGui::SetNextWindowPos({corner.x, corner.y + height + px(3)});
    return ImGui::BeginPopup(name);
}

void drawTolerance(OpenModel& model, Gui& gui) {
    MeshSettings& settings = model.meshSettings;
    const double inUse = settings.tolerance.value_or(model.meshes.tolerance());
    ImGui::SetNextItemWidth(px(110));
    if (const auto typed = numberField(gui, "##tolerance", inUse)) settings.tolerance = typed;
    nameItem(gui, "tolerance");
    tooltip(gui, "The largest distance between the mesh and the surface");
    ImGui::SameLine();
    if (button(gui, "÷2", "Halve the tolerance", ButtonLook::Plain, px(37)) && inUse > 0)
        settings.tolerance = inUse / 2;
    ImGui::SameLine();
    if (button(gui, "×2", "Double the tolerance", ButtonLook::Plain, px(37)) && inUse > 0)
        settings.tolerance = inUse * 2;
    ImGui::SameLine();
    label(model.scene().unit() == Unit::Millimetre ? "tolerance, mm" : "tolerance");
    bool automatic = !settings.tolerance;
    if (checkbox(gui, "Automatic: follows the view", automatic))
        settings.tolerance = automatic || !(inUse > 0) ? std::nullopt : std::optional(inUse);
    tooltip(gui, "The picture keeps the pixel error at any zoom, and exports keep 0.0005 of the model's diagonal");
    auto angle = static_cast<float>(settings.angleDegrees);
    ImGui::SetNextItemWidth(px(200));
    if (ImGui::SliderFloat("angle", &angle, 1, 90, "%.0f°", ImGuiSliderFlags_AlwaysClamp))
        settings.angleDegrees = angle;
    nameItem(gui, "angle");
    tooltip(gui, "The most that the surface may turn over one triangle, so that small fillets stay round");
}

std::string resolutionTitle(const MeshSettings& settings) {
    if (settings.grid) return fmt::format("Mesh {} × {}", settings.grid->u, settings.grid->v);
    return settings.tolerance ? "Mesh ±" + shortNumber(*settings.tolerance, 3) : "Mesh: auto";
}

}  // namespace

void drawResolution(OpenModel& model, Gui& gui) {
    constexpr int kMostSamples = 2048;
    std::optional<Grid>& grid = model.meshSettings.grid;
    if (radioButton("To a tolerance", !grid)) grid.reset();
    nameItem(gui, "to a tolerance");
    ImGui::BeginDisabled(grid.has_value());
    drawTolerance(model, gui);
    ImGui::EndDisabled();
    ImGui::Separator();
    if (radioButton("The same grid on every face", grid.has_value()) && !grid) grid = Grid{};
    nameItem(gui, "fixed grid");
    ImGui::BeginDisabled(!grid);
    Grid samples = grid.value_or(Grid{});
    for (int* count : {&samples.u, &samples.v}) {
        ImGui::SetNextItemWidth(px(200));
        const char* name = count == &samples.u ? "samples in u" : "samples in v";
        ImGui::SliderInt(name, count, 2, kMostSamples, "%d",
                         ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
        nameItem(gui, name);
        tooltip(gui, "Ctrl+click to type a number");
    }
    ImGui::EndDisabled();
    if (grid) grid = samples;
}

void drawToolbar(const ToolContext& context, const Menus& menus) {
    const auto menuButton = [&](const char* menu, const std::string& text, std::string_view help) {
        if (!beginDropDown(context.gui, menu, text, help)) return;
        menus.draw(menu);
        ImGui::EndPopup();
    };
    menuButton("View/Mode", titleOf(context.view.draw.mode), "How faces are coloured (M)");
    menuButton("View/Control net", "Net", "Which control nets show, and so can be dragged (N)");
    menuButton("View/Show", "Show", "Knot lines, outlines, grid, axes and overlays");
    if (beginDropDown(context.gui, "resolution", resolutionTitle(context.model.meshSettings),
                      "How finely faces are tessellated")) {
        drawResolution(context.model, context.gui);
        ImGui::EndPopup();
    }
    const Snapping& snapping = context.tools.snapping;
    if (beginDropDown(context.gui, "snapping", snapping.toGrid || snapping.toPoints ? "Snap: on" : "Snap",
                      "Snapping, and the step of a nudge")) {
        drawSnapping(context.view, context.gui, context.tools);
        ImGui::EndPopup();
    }

    // These give way in a narrow window: the View menu has them too.
    const auto placeAtRight = [](float width) {
        const bool fits = ImGui::GetCursorPosX() <= ImGui::GetWindowWidth() - width;
        if (fits) ImGui::SetCursorPosX(ImGui::GetWindowWidth() - width);
        return fits;
    };
    if (placeAtRight(ImGui::CalcTextSize("ViewFit").x + px(174))) {
        menuButton("View/Standard views", "View", "Standard views");
    } else if (!placeAtRight(ImGui::CalcTextSize("Fit").x + px(136))) {
        return;
    }
    if (ImGui::Button(context.view.camera.orthographic ? "Orthographic" : "Perspective", {px(104), 0}))
        context.view.camera.orthographic = !context.view.camera.orthographic;
    tooltip(context.gui, "Switch between perspective and orthographic (5)");
    ImGui::SameLine();
    if (button(context.gui, "Fit", "Frame the whole model (F)")) context.view.pendingFit = Fit::All;
}

}  // namespace deboor
