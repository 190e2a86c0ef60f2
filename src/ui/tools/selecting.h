#pragma once

#include "ui/tools/tool.h"

namespace deboor {

/// Selects the control point under the mouse, or else the object. With Shift, adds the point or takes it out.
void selectByClick(App& app, const Pointer& pointer);
/// Adds the point to those selected on the current object, or takes it out.
void togglePoint(App& app, int index);
bool isSelected(const App& app, int index);

/// Something done to the selected points, from the Points menu and from a button of the Net tab.
struct PointAction {
    const char* label;
    const char* button;
    const char* shortcut;
    const char* help;
    std::size_t fewestPoints;
    void (*run)(App&);
};

std::span<const PointAction> pointActions();
bool isPossible(const App& app, const PointAction& action);

}  // namespace deboor
