#pragma once

#include "ui/actions.h"
#include "ui/panels/panel.h"

struct ImGuiContext;

namespace deboor {

/// The whole user interface, apart from the window system. An OpenGL context must be current for its whole life.
/// Input arrives through ImGuiIO and App::keys.
class Workspace {
public:
    /// ImGui sizes popups and tables from the frame before, so a change takes a few frames to settle.
    static constexpr int kSettlingFrames = 3;

    explicit Workspace(float scale);

    App& app() { return app_; }
    /// Handles the input and lays out one frame, which is then in ImGui::GetDrawData().
    void frame();
    std::string title() const;
    /// Where named widgets (if App::recordPlaces is set), the current control points and the probe are on screen.
    std::map<std::string, Vec2> places();
    /// The state and the places, as lines of "name<tab>value", for programs that drive the window.
    std::string report();

private:
    void layOut();

    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context_;
    App app_;
    std::vector<Action> actions_ = makeActions();
    std::unique_ptr<Panel> objectList_ = makeObjectList();
    std::unique_ptr<Panel> viewport_ = makeViewport();
    std::unique_ptr<Panel> inspector_ = makeInspector();
    int marks_ = 0;            ///< Presses of F12, by which a driver learns that all its input before has been handled.
    double dialogFreeAt_ = 0;  ///< When a frame last had no dialog.
};

}  // namespace deboor
