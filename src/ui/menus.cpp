#include "ui/menus.h"

#include <set>

#include "ui/widgets.h"

namespace deboor {
namespace {

bool isEnabled(App& app, const Action& action) {
    return !action.enabled || action.enabled(app);
}

void drawMenuEntry(App& app, const Action& action) {
    if (action.startsGroup) ImGui::Separator();
    if (!action.submenu) {
        const bool checked = action.checked && action.checked(app);
        if (ImGui::MenuItem(action.label.c_str(), action.shortcut.c_str(), checked, isEnabled(app, action)))
            runAction(app, action);
    } else if (ImGui::BeginMenu(action.label.c_str(), isEnabled(app, action))) {
        action.submenu(app);
        ImGui::EndMenu();
    }
    nameItem(app, action.menu + '/' + action.label);
    if (ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled)) showTooltip(app, action.help);
}

}  // namespace

void drawMenu(App& app, std::span<const Action> actions, const std::string& menu) {
    const std::string prefix = menu.empty() ? "" : menu + '/';
    std::set<std::string> submenus;
    for (const Action& action : actions) {
        if (action.menu == menu) drawMenuEntry(app, action);
        if (!action.menu.starts_with(prefix)) continue;
        const std::string submenu = action.menu.substr(0, action.menu.find('/', prefix.size()));
        if (!submenus.insert(submenu).second) continue;
        if (ImGui::BeginMenu(submenu.c_str() + prefix.size())) {
            drawMenu(app, actions, submenu);
            ImGui::EndMenu();
        } else {
            nameItem(app, "menu " + submenu);
        }
    }
}

const Action* pressedAction(App& app, std::span<const Action> actions) {
    if (app.dragging || app.editor.previewing() || !app.dialogs.empty()) return nullptr;
    const bool typing = ImGui::IsAnyItemActive();
    for (const Action& action : actions) {
        if (keyPressed(app, action.shortcut) && (!typing || action.menu == "File") && isEnabled(app, action))
            return &action;
    }
    return nullptr;
}

void runAction(App& app, const Action& action) {
    if (isEnabled(app, action)) attempt(app, [&] { action.run(app); });
}

}  // namespace deboor
