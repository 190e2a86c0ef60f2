#pragma once

#include "ui/actions.h"

namespace deboor {

/// A part of the window. It fills the ImGui window that is current, and keeps to itself the state that only it needs.
class Panel {
public:
    virtual ~Panel() = default;
    virtual void draw(App& app) = 0;
};

std::unique_ptr<Panel> makeObjectList(std::span<const Action> actions);
std::unique_ptr<Panel> makeViewport();
std::unique_ptr<Panel> makeInspector();
std::unique_ptr<Panel> makeKnotBar();

// The inspector's tabs. They are drawn only while there is a current object.
std::unique_ptr<Panel> makeNetPanel();
std::unique_ptr<Panel> makeKnotsPanel();
std::unique_ptr<Panel> makeConstructionPanel();
std::unique_ptr<Panel> makePerformancePanel();
std::unique_ptr<Panel> makeAnalysisPanel();

// Parts that keep no state.
void drawToolbar(App& app, std::span<const Action> actions);
/// The choice between a tolerance and a grid.
void drawResolution(App& app);
void drawStatusLine(App& app);
/// The domain of the current object with its knot lines, on which the probe can be dragged.
void drawDomainPad(App& app, Vec2 size);
/// The triangular schemes of the construction at the probe.
void drawSchemes(App& app);

}  // namespace deboor
