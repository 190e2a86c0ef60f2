#include "ui/panels/bench_section.h"

#include "base/error.h"
#include "base/text.h"
#include "render/gl/driver.h"
#include "render/gl/headless_context.h"
#include "ui/gui/widgets.h"

namespace deboor {
namespace {

using BenchRow = std::array<std::string, 4>;

BenchRow benchRowOf(const BenchRun& run) {
    if (const std::optional<PathTimes>& path = run.path) {
        return {shortTime(path->frameMs.median), shortTime(path->frameMs.p95), shortTime(path->frameMs.max),
                shortTime(path->gpuMs.median)};
    }
    return {shortTime(run.tessellateMs + run.uploadMs.value_or(0)), shortTime(run.drawMs.value_or(0)),
            withThousands(run.triangles), shortNumber(run.maxError, 2)};
}

void drawBenchRow(const std::string& title, const BenchRow& cells, ImU32 colour) {
    ImGui::TableNextColumn();
    label(title, colour, Font::Small);
    for (const std::string& cell : cells) {
        ImGui::TableNextColumn();
        label(cell, colour, Font::Small);
    }
}

}  // namespace

std::string shortTime(double milliseconds) {
    return fmt::format("{:.{}f}", milliseconds, milliseconds < 10 ? 2 : milliseconds < 100 ? 1 : 0);
}

BenchSection::Result BenchSection::measure(const Plan& plan, Backend backend) {
    Result result{{plan.settings}};
    MeshSettings& settings = result.run.settings;
    settings.backend = backend;
    if (plan.path) result.run.path = PathTimes{*plan.path};
    try {
        const HeadlessContext context(true);
        result.renderer = glRendererName();
        if (plan.path) {
            result.run.path = benchPath(plan.scene, settings, plan.pixelError, *plan.path);
        } else {
            // Each of its repeats would report all of the progress.
            asStep(0, [&] { result.run = benchWithGpu(plan.scene, settings, plan.pixelError); });
        }
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        result.problem = error.what();
    }
    return result;
}

void BenchSection::start(const ViewContext& context, std::optional<PathRequest> path, std::vector<Backend> backends) {
    results_.clear();
    plan_ = {context.model.scene(), context.model.meshSettings, context.view.draw.pixelError, path,
             std::move(backends)};
    requestFrame(context.gui);
}

void BenchSection::advance(Workers& workers) {
    if (job_ && job_->isDone()) {
        results_.push_back(job_->take());
        job_.reset();
    }
    if (job_ || !plan_) return;
    if (results_.size() == plan_->backends.size()) return plan_.reset();
    job_.emplace(workers,
                 [plan = *plan_, backend = plan_->backends[results_.size()]] { return measure(plan, backend); });
}

void BenchSection::drawControls(const ViewContext& context) {
    constexpr const char* kHelps[] = {"One turn round the model", "From the whole model to 1/10,000 of it",
                                      "Move one control point round a circle. The document stays as it is"};
    Gui& gui = context.gui;
    const std::vector<Backend> all(std::begin(kBackends), std::end(kBackends));
    if (button(gui, "Compare back ends", "Time each one on this model, at this resolution", ButtonLook::Accented,
               -FLT_MIN))
        start(context, std::nullopt, all);
    for (const BenchPath path : kBenchPaths) {
        if (radioButton(nameOf(path), path == path_.path)) path_.path = path;
        nameItem(gui, fmt::format("path {}", nameOf(path)));
        tooltip(gui, kHelps[static_cast<int>(path)]);
        ImGui::SameLine();
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    const std::string frames = std::to_string(path_.frames);
    if (const auto typed = textField(gui, "##frames", counted(path_.frames, "frame"), frames))
        attempt(gui, [&] { path_.frames = readInteger(*typed, "the count of frames", 1, kMostPathFrames); });
    nameItem(gui, "path frames");
    checkbox(gui, "All back ends", onEveryBackend_, "Run the path on each, and not only on the chosen one");
    ImGui::SameLine();
    if (button(gui, "Time the path", "Time each frame of this movement", ButtonLook::Accented, -FLT_MIN))
        start(context, path_, onEveryBackend_ ? all : std::vector{context.model.meshSettings.backend});
}

void BenchSection::drawProgress(Gui& gui, const Plan& plan, double progress) {
    label(fmt::format("Timing {}…", nameOf(plan.backends[results_.size()])), kDimColour);
    progressBar((static_cast<double>(results_.size()) + progress) / static_cast<double>(plan.backends.size()),
                {-FLT_MIN, px(8)});
    // Each frame of the window takes time from those that are being measured.
    constexpr double kProgressInterval = 0.25;
    requestFrame(gui, kProgressInterval);
    if (!button(gui, "Stop timing")) return;
    job_.reset();
    plan_.reset();
}

void BenchSection::drawResults(Gui& gui) const {
    if (results_.empty() || !ImGui::BeginTable("comparison", 5, ImGuiTableFlags_SizingStretchProp)) return;
    if (const std::optional<PathTimes>& path = results_.front().run.path) {
        drawBenchRow(fmt::format("{}, ms", nameOf(path->request.path)), {"median", "p95", "max", "GPU"}, kDimColour);
    } else {
        drawBenchRow("", {"mesh ms", "draw ms", "triangles", "error"}, kDimColour);
    }
    for (const Result& result : results_) {
        const char* backend = nameOf(result.run.settings.backend);
        const bool ran = result.problem.empty();
        drawBenchRow(backend, ran ? benchRowOf(result.run) : BenchRow{"-", "-", "-", "-"},
                     ran ? kTextColour : kDimColour);
        if (ran) nameItem(gui, fmt::format("timed {}", backend));
    }
    ImGui::EndTable();
    for (const Result& result : results_) {
        if (!result.problem.empty()) paragraph(result.problem, kErrorColour);
    }
    if (const std::string& renderer = results_.front().renderer; !renderer.empty() && renderer != glRendererName())
        paragraph("Timed on " + renderer, kDimColour);
}

void BenchSection::draw(const ViewContext& context) {
    if (std::exchange(documentSerial_, context.model.serial()) != context.model.serial()) {
        job_.reset();
        plan_.reset();
        results_.clear();
    }
    advance(context.model.workers);
    if (plan_ && job_) {
        drawProgress(context.gui, *plan_, job_->progress());
    } else {
        drawControls(context);
    }
    drawResults(context.gui);
}

}  // namespace deboor
