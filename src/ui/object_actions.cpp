// The Object menu. It acts on the selected placement, or else on the current object.
#include "ui/actions.h"
#include "ui/editing.h"
#include "ui/names.h"
#include "ui/panels/colour_menu.h"

namespace deboor {
namespace {

bool hasSelection(App& app) {
    return app.model.editor.current() != nullptr;
}

bool hasSeveralCopies(App& app) {
    return hasSelection(app) && app.model.scene().copies().size() > 1;
}

/// The placement that holds what is selected; -1 at the top.
int holderOfSelection(const OpenModel& model) {
    const Selection& selection = model.editor.selection();
    if (selection.placement >= 0) return model.scene().parentOf(selection.placement);
    return model.scene().empty() ? -1 : model.scene().copyOf(selection.object).placement;
}

void duplicateSelection(App& app) {
    if (runEdit(app.model, app.gui, editOf("duplicate", edits::duplicate)))
        app.gui.status = {"The copy lies on the original, and is now selected"};
}

void deleteSelection(App& app) {
    // A face often has the name of its whole part.
    const std::string name = selectedPlacement(app.model)
                                 ? selectionName(app.model)
                                 : numberedName(app.model.scene(), app.model.editor.selection().object);
    if (runEdit(app.model, app.gui, editOf("delete", edits::remove)))
        app.gui.status = {fmt::format("Deleted {}. Ctrl+Z brings it back", name)};
}

void toggleSelection(App& app) {
    const bool shown = isSelectionShown(app.model);
    runEdit(app.model, app.gui, editOf(shown ? "hide" : "show", edits::setVisible, !shown));
}

void isolateSelection(App& app) {
    if (!runEdit(app.model, app.gui, editOf("isolate", edits::isolate))) return;
    app.gui.status = {"The other parts are hidden. Shift+H brings them back"};
    app.view.pendingFit = Fit::All;
}

}  // namespace

void addObjectActions(std::vector<Action>& actions) {
    const char* menu = "Object";
    actions.push_back({.menu = menu,
                       .label = "Select its placement",
                       .shortcut = "A",
                       .run = [](App& app) { selectPlacement(app.model, app.gui, holderOfSelection(app.model)); },
                       .enabled = [](App& app) { return holderOfSelection(app.model) >= 0; },
                       .help = "Select the whole copy, and then each assembly round it, to move or hide it as one"});
    actions.push_back(startingGroup({menu, "Rename", "F2", [](App& app) { app.view.renaming = true; }, hasSelection}));
    actions.push_back({.menu = menu, .label = "Colour and opacity", .enabled = hasSelection, .submenu = [](App& app) {
                           drawColourMenu(app.model, app.gui);
                       }});
    actions.push_back({menu, "Duplicate", "Ctrl+D", duplicateSelection, hasSelection});
    actions.push_back({.menu = menu,
                       .label = "Make unique",
                       .run = [](App& app) { runEdit(app.model, app.gui, editOf("make-unique", edits::makeUnique)); },
                       .enabled = hasSeveralCopies,
                       .help = "Make this copy a part of its own, which edits of the other copies leave alone"});
    actions.push_back({menu, "Delete", "Delete", deleteSelection, hasSelection});
    actions.push_back(startingGroup({menu, "Hide or show", "H", toggleSelection, hasSelection}));
    actions.push_back({menu, "Isolate", "Shift+I", isolateSelection, hasSeveralCopies});
    actions.push_back({menu, "Show all", "Shift+H",
                       [](App& app) { runEdit(app.model, app.gui, editOf("show-all", edits::showAll)); },
                       hasSelection});
}

}  // namespace deboor
