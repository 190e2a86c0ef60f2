#pragma once

#include "ui/actions.h"

namespace deboor {

/// The entries and submenus of one menu. The empty name gives the menu bar's.
void drawMenu(App& app, std::span<const Action> actions, const std::string& menu);

/// The action whose shortcut was pressed, or null. While the user types, only those of the File menu count.
const Action* pressedAction(App& app, std::span<const Action> actions);
/// Does nothing if the action is disabled.
void runAction(App& app, const Action& action);

}  // namespace deboor
