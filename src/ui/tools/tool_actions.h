#pragma once

#include "ui/actions.h"

namespace deboor {

struct ToolModeInfo {
    ToolMode mode;
    const char* title;
    const char* shortcut;
    const char* help;
};

std::span<const ToolModeInfo> toolModes();
/// Leaving the curve tools finishes the curve, so that no click is lost.
void setToolMode(App& app, ToolMode mode);

/// The Tools and Points menus, and the overlays in View/Show.
void addToolActions(std::vector<Action>& actions);

}  // namespace deboor
