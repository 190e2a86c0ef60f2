#include "model/commands/command.h"
#include "spline/limits.h"

namespace deboor {
namespace {

void selectObject(Transaction& edit, Arguments& arguments) {
    const int index = arguments.integer("the object", 0, kMaxObjects);
    checkObjectIndex(edit.document(), index);
    if (index != edit.selection().object) edit.selection().points.clear();
    edit.selection().object = index;
}

void linkCoincident(Transaction& edit, Arguments& arguments) {
    edit.selection().linkCoincident = arguments.choice("the setting", {"off", "on"}) == 1;
}

}  // namespace

std::vector<Command> selectionCommands() {
    return {
        {"select", "I", "Make object I the current one", selectObject},
        {"link-coincident", "on|off", "Move coincident control points of all objects together", linkCoincident},
    };
}

}  // namespace deboor
