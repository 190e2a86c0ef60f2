#include "base/error.h"
#include "base/text.h"
#include "ui/analysis/analysis_state.h"
#include "ui/analysis/clipping.h"
#include "ui/analysis/pages.h"
#include "ui/files/document_files.h"
#include "ui/gui/widgets.h"
#include "ui/tools/transforms.h"

namespace deboor {
namespace {

void drawStackRow(OpenModel& model, Gui& gui, AnalysisState& analysis, int axis) {
    constexpr const char* kUses[] = {"Stations, on a hull along x", "Buttocks, on a hull along x", "Waterlines"};
    SectionStack& stack = analysis.stacks[axis];
    const auto field = [&](const char* name, double value) {
        ImGui::TableNextColumn();
        ImGui::SetNextItemWidth(-FLT_MIN);
        const std::string id = fmt::format("{} {}", kAxisNames[axis], name);
        const std::optional<double> typed = numberField(gui, ("##" + id).c_str(), value);
        nameItem(gui, id);
        stack.shown = stack.shown || typed;
        return typed;
    };
    ImGui::TableNextColumn();
    checkbox(gui, kAxisNames[axis], stack.shown, kUses[axis]);
    nameItem(gui, fmt::format("stack {}", kAxisNames[axis]));
    if (const auto typed = field("planes", stack.count))
        attempt(gui, [&] { stack.count = readInteger(fmt::format("{}", *typed), "the count", 1, kMaxSectionPlanes); });
    const Interval range = stackRange(model, analysis, axis);
    if (const auto typed = field("first", range.min)) stack.range = {*typed, range.max};
    if (const auto typed = field("last", range.max)) stack.range = {range.min, *typed};
}

/// Cut anew, since the view may show only some of the copies' sections.
Scene curvesOfCuts(const Scene& scene, std::span<const CutRequest> requests) {
    std::vector<Section> all;
    for (const CutRequest& request : requests) {
        asStep(0.8 / static_cast<double>(requests.size()), [&] {
            for (Section& section : makeCuts(scene, {}, request).sections) all.push_back(std::move(section));
        });
    }
    return Scene(sectionCurves(all, scene.unit()));
}

}  // namespace

void drawSectionsPage(const AnalysisContext& context) {
    AnalysisState& state = context.analysis;
    drawClipControls(context);
    ImGui::Spacing();
    std::vector<const Cuts*> cuts{stackCutsOf(context.model, context.analysis),
                                  clipCutOf(context.model, context.view, context.analysis)};
    const bool busy = context.model.stackWork().isBusy() || context.model.clipWork().isBusy();
    std::erase(cuts, nullptr);
    std::size_t count = 0;
    for (const Cuts* some : cuts) count += some->sections.size();
    heading("Section lines", busy ? "cutting…" : cuts.empty() ? "" : counted(count, "curve"));
    if (ImGui::BeginTable("stacks", 4)) {
        ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, px(44));
        ImGui::TableSetupColumn("", ImGuiTableColumnFlags_WidthFixed, px(54));
        for (const char* title : {"", "Planes", "First at", "Last at"}) {
            ImGui::TableNextColumn();
            label(title, kDimColour, Font::Small);
        }
        for (int axis = 0; axis < 3; ++axis) drawStackRow(context.model, context.gui, context.analysis, axis);
        ImGui::EndTable();
    }
    if (button(context.gui, "Spread evenly", "Cut the whole model into equal slices again")) {
        for (SectionStack& stack : state.stacks) stack.range.reset();
    }
    ImGui::SameLine();
    ImGui::BeginDisabled(count == 0 || busy);
    if (button(context.gui, "Export…", "Write the sections as curves, in any spline format", ButtonLook::Accented)) {
        exportSplines(context.model, context.gui, "Export sections",
                      [scene = context.model.scene(),
                       requests = std::array{stackRequestOf(context.model, context.analysis),
                                             clipRequestOf(context.view)}] { return curvesOfCuts(scene, requests); });
    }
    ImGui::EndDisabled();
    if (std::ranges::any_of(cuts, [](const Cuts* some) { return some->uncutCopies > 0; }))
        paragraph("Lines show only on the copies nearest to the current one. An export has them all.", kDimColour);
    paragraph(context.model.stackWork().problem(), kErrorColour);
}

void drawCombsPage(Gui& gui, AnalysisState& analysis) {
    CombSettings& combs = analysis.combs;
    heading("Curvature combs");
    checkbox(gui, "On the current curve", combs.onCurves);
    checkbox(gui, "On the isocurve along u", combs.along[0]);
    checkbox(gui, "On the isocurve along v", combs.along[1]);
    checkbox(gui, "On sections", combs.onSections);
    ImGui::Spacing();
    ImGui::SetNextItemWidth(-FLT_MIN);
    double teeth = combs.teeth;
    if (captionedSlider("##teeth", fmt::format("{} teeth", combs.teeth), teeth, {10, 400}))
        combs.teeth = static_cast<int>(teeth);
    ImGui::SetNextItemWidth(-FLT_MIN);
    double exponent = std::log10(combs.scale);
    if (captionedSlider("##length", fmt::format("Length × {:.2g}", combs.scale), exponent, {-2, 2}))
        combs.scale = std::pow(10, exponent);
    paragraph("A tooth is as long as the curvature is high. The isocurves are those through the construction's point.",
              kDimColour);
}

}  // namespace deboor
