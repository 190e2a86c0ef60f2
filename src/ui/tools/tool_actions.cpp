#include "ui/tools/tool_actions.h"

#include "ui/tools/constrained_drag.h"
#include "ui/tools/selecting.h"
#include "ui/tools/sketch.h"
#include "ui/tools/transforms.h"

namespace deboor {
namespace {

void addModeActions(std::vector<Action>& actions) {
    for (const ToolModeInfo& info : toolModes()) {
        const ToolMode mode = info.mode;
        actions.push_back({.menu = "Tools",
                           .label = info.title,
                           .shortcut = info.shortcut,
                           .run = [mode](App& app) { setToolMode(app, mode); },
                           .checked = [mode](App& app) { return app.tools.mode == mode; },
                           .startsGroup = mode == ToolMode::ControlCurve || mode == ToolMode::Probe,
                           .help = info.help});
    }
    actions.push_back({"Tools", "Take back a click", "Ctrl+Z", [](App& app) { app.tools.sketch.points.pop_back(); },
                       [](App& app) { return !app.tools.sketch.points.empty(); }});
    actions.push_back(startingGroup(
        toggle("Tools", "Snap to the grid", "", [](App& app) -> bool& { return app.tools.snapping.toGrid; })));
    actions.push_back(
        toggle("Tools", "Snap to control points", "", [](App& app) -> bool& { return app.tools.snapping.toPoints; }));
}

void addNudgeActions(std::vector<Action>& actions) {
    const auto add = [&](const char* label, const char* key, int screenAxis, double sign) {
        const auto nudge = [=](App& app) {
            runCommands(app, moveCommand(sign * gridStep(app) * axesOnScreen(app.camera)[screenAxis]));
        };
        const auto possible = [](App& app) {
            return shownObject(app) && (!app.editor.selection().points.empty() || app.tools.mode == ToolMode::Move);
        };
        actions.push_back({"Points/Nudge", label, key, nudge, possible});
    };
    add("Nudge left", "Left", 0, -1);
    add("Nudge right", "Right", 0, 1);
    add("Nudge up", "Up", 1, 1);
    add("Nudge down", "Down", 1, -1);
    add("Nudge away", "PageUp", 2, 1);
    add("Nudge nearer", "PageDown", 2, -1);
}

void addOverlayActions(std::vector<Action>& actions) {
    const auto add = [&](const char* label, bool ShownOverlays::*shown) {
        actions.push_back({.menu = "View/Show",
                           .label = label,
                           .run = [shown](App& app) { app.tools.overlays.*shown = !(app.tools.overlays.*shown); },
                           .checked = [shown](App& app) { return app.tools.overlays.*shown; },
                           .startsGroup = shown == &ShownOverlays::influence});
    };
    add("Influence of the selected points", &ShownOverlays::influence);
    add("Convex hull of the span", &ShownOverlays::hull);
    add("Knot points", &ShownOverlays::knotPoints);
    add("Tangents and normal", &ShownOverlays::tangents);
    add("Derivative of a curve", &ShownOverlays::derivative);
}

}  // namespace

std::span<const ToolModeInfo> toolModes() {
    static constexpr ToolModeInfo kModes[] = {
        {ToolMode::Orbit, "Orbit", "Q", "Drag to look around, or drag a control point"},
        {ToolMode::Select, "Box select", "S", "Drag a box round control points"},
        {ToolMode::Move, "Move", "W", "Move the selected points, or the whole object"},
        {ToolMode::Rotate, "Rotate", "E", "Rotate the selected points, or the whole object"},
        {ToolMode::Scale, "Scale", "R", "Scale the selected points, or the whole object"},
        {ToolMode::Pull, "Pull", "P", "Grab any point of a surface or curve, and pull it"},
        {ToolMode::ControlCurve, "Draw by control points", "D", "Click the control points of a new curve"},
        {ToolMode::InterpolatedCurve, "Draw through points", "I", "Click the points that a new curve passes through"},
        {ToolMode::Probe, "Probe", "O", "Read the point, the normal and the curvatures under the mouse"},
        {ToolMode::Measure, "Measure", "T", "Click two points for their distance"},
    };
    return kModes;
}

void setToolMode(App& app, ToolMode mode) {
    if (isSketching(app.tools.mode) && !isSketching(mode)) finishSketch(app);
    app.tools.mode = mode;
}

void addToolActions(std::vector<Action>& actions) {
    addModeActions(actions);
    for (const PointAction& action : pointActions()) {
        actions.push_back({.menu = "Points",
                           .label = action.label,
                           .shortcut = action.shortcut,
                           .run = action.run,
                           .enabled = [&action](App& app) { return isPossible(app, action); },
                           .startsGroup = action.fewestPoints == 3,
                           .help = action.help});
    }
    addNudgeActions(actions);
    addOverlayActions(actions);
}

}  // namespace deboor
