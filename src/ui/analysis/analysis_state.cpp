#include "ui/analysis/analysis_state.h"

#include "base/error.h"
#include "ui/analysis/clipping.h"
#include "ui/dialogs/progress_dialog.h"

namespace deboor {

void followModel(const OpenModel& model, AnalysisState& analysis) {
    if (analysis.version.serial != model.serial()) analysis = {model.version()};
    if (analysis.version == model.version() || model.editor.previewing()) return;
    analysis.version = model.version();
    analysis.focus.reset();
    analysis.picks.clear();
    analysis.closest.reset();
}

const SceneInspection* inspectionOf(OpenModel& model, AnalysisState& analysis) {
    return model.inspect(analysis.thresholds.gap);
}

Interval stackRange(OpenModel& model, AnalysisState& analysis, int axis) {
    const SectionStack& stack = analysis.stacks[axis];
    if (stack.range) return *stack.range;
    const Box box = model.box();
    const std::vector<double> levels = evenLevels({box.min[axis], box.max[axis]}, stack.count);
    return {levels.front(), levels.back()};
}

CutRequest stackRequestOf(OpenModel& model, AnalysisState& analysis) {
    AnalysisState& state = analysis;
    CutRequest request;
    for (int axis = 0; axis < 3; ++axis) {
        const SectionStack& stack = state.stacks[axis];
        if (!stack.shown) continue;
        const Interval range = stackRange(model, analysis, axis);
        for (int i = 0; i < stack.count; ++i)
            request.levels[axis].push_back(range.min + range.length() * i / std::max(1, stack.count - 1));
    }
    return request;
}

CutRequest clipRequestOf(ViewState& view) {
    CutRequest request;
    if (const std::optional<ClipPlane>& plane = view.draw.clipPlane) {
        const ClipTrack track(*plane);
        request.plane = {track.direction, track.levelOf(plane->point)};
    }
    return request;
}

const Cuts* stackCutsOf(OpenModel& model, AnalysisState& analysis) {
    CutRequest request = stackRequestOf(model, analysis);
    if (request == CutRequest{}) return nullptr;
    request.teeth = analysis.combs.teethOnSections();
    return model.cutStacks(request);
}

const Cuts* clipCutOf(OpenModel& model, ViewState& view, AnalysisState& analysis) {
    if (!view.draw.clipPlane) return nullptr;
    CutRequest request = clipRequestOf(view);
    request.teeth = analysis.combs.teethOnSections();
    return model.cutAtClipPlane(request);
}

void measureToClosest(const AnalysisContext& context, const Vec3& from, bool currentFaceOnly) {
    const int only = currentFaceOnly ? context.model.editor.selection().object : -1;
    const auto search = [&analysis = context.analysis, scene = context.model.scene(), from, only]() -> Sequel {
        ClosestPoint found = only < 0 ? closestPoint(scene, from) : closestPoint(*scene.objectAt(only).face(), from);
        if (found.distance == kInfinity) fail("there is no visible face within reach");
        if (only >= 0) found.object = only;
        return [&analysis, from, found] {
            analysis.picks = {from, found.point};
            analysis.closest = found;
        };
    };
    runWithProgress(context.gui, context.model.workers,
                    {"Finding", "the closest point", "Could not find the closest point", search});
}

}  // namespace deboor
