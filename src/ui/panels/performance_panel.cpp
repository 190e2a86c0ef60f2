#include "base/error.h"
#include "base/parallel.h"
#include "render/gl/driver.h"
#include "render/gl/shader_library.h"
#include "render/round_length.h"
#include "ui/gui/widgets.h"
#include "ui/lab.h"
#include "ui/panels/bench_section.h"
#include "ui/panels/panel.h"
#include "ui/picture.h"

namespace deboor {
namespace {

constexpr const char* kStageNames[] = {"tessellate", "upload", "draw"};
constexpr ImU32 kStageColours[] = {IM_COL32(250, 184, 84, 255), IM_COL32(196, 160, 245, 255),
                                   IM_COL32(62, 160, 124, 255)};

std::string bytesInWords(std::size_t bytes) {
    const auto size = static_cast<double>(bytes);
    return size < 1e3   ? fmt::format("{} B", bytes)
           : size < 1e6 ? fmt::format("{:.1f} kB", size / 1e3)
                        : fmt::format("{:.1f} MB", size / 1e6);
}

void drawFrameGraph(const Lab& lab) {
    const Vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const Vec2 size(ImGui::GetContentRegionAvail().x, px(72));
    ImGui::Dummy(toImGui(size));
    drawWell(corner, size);
    // The slowest tenth may run off the top, so that one frame that compiled a shader does not flatten the rest.
    std::vector<double> totals{0.1};
    for (const glm::vec3& times : lab.history) totals.push_back(times.x + times.y + times.z);
    std::sort(totals.begin(), totals.end());
    const double top = roundLength(3 * std::max(0.1, totals[(totals.size() - 1) * 9 / 10]));
    const double width = size.x / Lab::kHistoryLength;
    double x = corner.x + size.x - width * static_cast<double>(lab.history.size());
    for (const glm::vec3& times : lab.history) {
        double y = corner.y + size.y;
        for (int stage = 0; stage < 3; ++stage) {
            const double above = std::max(corner.y, y - times[stage] / top * size.y);
            ImGui::GetWindowDrawList()->AddRectFilled(toImGui({x, above}), toImGui({x + width, y}),
                                                      kStageColours[stage]);
            y = above;
        }
        x += width;
    }
    drawText(corner + Vec2(px(6), px(3)), {0, 0}, fmt::format("{:g} ms", top), kTextColour, Font::Small);
    const glm::vec3 last = lab.history.empty() ? glm::vec3(0) : lab.history.back();
    for (int stage = 0; stage < 3; ++stage) {
        if (stage > 0) ImGui::SameLine(static_cast<float>(size.x * (0.38 * stage)));
        label(fmt::format("{} {}", kStageNames[stage], shortTime(last[stage])), kStageColours[stage], Font::Small);
    }
}

void drawCounters(const RenderStats& stats, const Lab& lab) {
    const std::pair<const char*, std::string> counters[] = {{"Vertices", withThousands(stats.vertices)},
                                                            {"Triangles", withThousands(stats.triangles)},
                                                            {"Draw calls", std::to_string(stats.drawCalls)},
                                                            {"Uploaded", bytesInWords(stats.bytesUploaded)},
                                                            {"On CPU", bytesInWords(stats.meshBytes)},
                                                            {"On GPU", bytesInWords(stats.gpuBytes)},
                                                            {"Longest wait", shortTime(lab.longestWaitMs) + " ms"}};
    if (!ImGui::BeginTable("counters", 4, ImGuiTableFlags_SizingStretchSame)) return;
    for (const auto& [name, value] : counters) {
        ImGui::TableNextColumn();
        label(name, kDimColour, Font::Small);
        ImGui::TableNextColumn();
        label(value, kTextColour, Font::Small);
    }
    ImGui::EndTable();
}

void drawBackendChoice(OpenModel& model, Gui& gui) {
    Backend& chosen = model.meshSettings.backend;
    ImGui::SetNextItemWidth(px(200));
    if (!ImGui::BeginCombo("back end", nameOf(chosen))) return nameItem(gui, "back end");
    for (const Backend backend : kBackends) {
        const std::string reason = whyUnavailable(backend, model.scene());
        if (ImGui::Selectable(nameOf(backend), backend == chosen, reason.empty() ? 0 : ImGuiSelectableFlags_Disabled))
            chosen = backend;
        nameItem(gui, fmt::format("back end {}", nameOf(backend)));
        if (!reason.empty()) paragraph(reason, kErrorColour);
    }
    ImGui::EndCombo();
}

void drawMeshControls(const ViewContext& context) {
    MeshSettings& settings = context.model.meshSettings;
    drawBackendChoice(context.model, context.gui);
    if (!settings.grid && (!settings.tolerance || settings.backend == Backend::Hardware)) {
        ImGui::SetNextItemWidth(px(200));
        ImGui::SliderFloat("pixel error", &context.view.draw.pixelError, 0.05F, 20, "%.2f",
                           ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
    }
    ImGui::SetNextItemWidth(px(200));
    ImGui::SliderInt("threads", &settings.threads, 0, threadCount(), settings.threads == 0 ? "all" : "%d",
                     ImGuiSliderFlags_AlwaysClamp);
    nameItem(context.gui, "threads");
    const std::vector<std::string> targets = simdTargets();
    const std::string current = settings.simd.empty() ? targets.front() : settings.simd;
    ImGui::SetNextItemWidth(px(200));
    if (ImGui::BeginCombo("SIMD target", current.c_str())) {
        for (const std::string& target : targets) {
            if (ImGui::Selectable(target.c_str(), target == current)) settings.simd = target;
        }
        ImGui::EndCombo();
    }
}

void drawFrameControls(Gui& gui, Lab& lab) {
    checkbox(gui, "Vsync", lab.vsync, "Wait for the screen before each frame");
    ImGui::SameLine();
    checkbox(gui, "Redraw", lab.continuous, "Draw continuously, even when nothing changes");
    ImGui::SameLine();
    checkbox(gui, "Stress", lab.stress, "Move every control point in every frame. The document stays as it is");
}

void drawShaderControls(Gui& gui, Picture& picture, Lab& lab) {
    heading("Shaders", lab.shaderFolder.empty() ? "built in" : "reloaded on change");
    const std::string& folder = lab.shaderFolder;
    ImGui::SetNextItemWidth(px(200));
    if (const auto typed = textField(gui, "##shader folder", folder, folder)) {
        attempt(gui, [&] {
            if (!typed->empty()) writeShaders(*typed);
            lab.shaderFolder = *typed;
        });
    }
    nameItem(gui, "shader folder");
    tooltip(gui, "A folder to watch. The shaders that it lacks are copied into it");
    ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
    label("folder");
    if (!picture.renderer.shaderError().empty()) paragraph(picture.renderer.shaderError(), kErrorColour);
}

class PerformancePanel {
public:
    void draw(const ViewContext& context, Picture& picture, Lab& lab) {
        drawFrameGraph(lab);
        drawCounters(picture.renderer.stats(), lab);
        drawFrameControls(context.gui, lab);
        checkbox(context.gui, "Colour by level of detail", context.view.draw.coloursByLevel,
                 "Show how finely each region is meshed for this view");
        drawMeshControls(context);
        ImGui::Spacing();
        heading("Benchmarks");
        bench_.draw(context);
        drawShaderControls(context.gui, picture, lab);
        heading("Resolution");
        drawResolution(context.model, context.gui);
        paragraph(glRendererName(), kDimColour);
    }

private:
    BenchSection bench_;
};

}  // namespace

Panel makePerformancePanel(const ViewContext& context, Picture& picture, Lab& lab) {
    return
        [context, &picture, &lab, panel = std::make_shared<PerformancePanel>()] { panel->draw(context, picture, lab); };
}

}  // namespace deboor
