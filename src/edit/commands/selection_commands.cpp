#include "base/limits.h"
#include "edit/commands/command.h"
#include "edit/operations/operations.h"

namespace deboor {
namespace {

void readSelectPoints(Transaction& edit, Arguments& words) {
    const Object& object = edit.object();
    std::vector<bool> chosen(object.points().size());
    const auto add = [&](int first, int count, int step) {
        for (int i = 0; i < count; ++i) chosen[first + i * step] = true;
    };
    do {
        if (words.accept("all")) {
            add(0, object.rows() * object.columns(), 1);
        } else if (words.accept("row")) {
            add(words.integer("the row", 0, object.rows() - 1) * object.columns(), object.columns(), 1);
        } else if (words.accept("column")) {
            add(words.integer("the column", 0, object.columns() - 1), object.rows(), object.columns());
        } else if (!words.accept("none")) {
            add(words.pointIndex(object), 1, 1);
        }
    } while (!words.empty());
    std::vector<int> points;
    for (int i = 0; i < std::ssize(chosen); ++i) {
        if (chosen[i]) points.push_back(i);
    }
    edits::selectPoints(edit, std::move(points));
}

void readSelectPlacement(Transaction& edit, Arguments& words) {
    if (words.accept("none")) return edits::selectPlacement(edit, -1);
    if (!words.empty()) return edits::selectPlacement(edit, words.integer("the placement", 0, kMaxPlacements));
    edit.ownAttributes();
    edits::selectPlacement(edit, edit.scene().copyOf(edit.selection().object).placement);
}

bool isSwitchedOn(Arguments& words) {
    return words.choice("the setting", {"off", "on"}) == 1;
}

}  // namespace

std::vector<Command> selectionCommands() {
    return {
        {"select", "I", "Make object I the current one",
         [](Transaction& edit, Arguments& words) {
             edits::select(edit, words.integer("the object", 0, kMaxPlacedObjects));
         }},
        {"select-points", "I[,J]|row I|column J|all|none...", "Choose the control points that transforms act on",
         readSelectPoints},
        {"select-placement", "[P|none]",
         "Make transforms, duplicate, delete, rename, hide, show, colour and opacity act on a placement; by default "
         "the "
         "current object's",
         readSelectPlacement},
        {"soft-radius", "R", "Let points within R of the selected ones follow in part; 0 for none",
         [](Transaction& edit, Arguments& words) { edits::setSoftRadius(edit, words.number("the radius")); }},
        {"link-coincident", "on|off", "Move coincident control points of all objects together",
         [](Transaction& edit, Arguments& words) { edit.selection().linkCoincident = isSwitchedOn(words); }},
        {"edit-copies", "on|off", "Let an edit change every copy of a part, or first make this copy a part of its own",
         [](Transaction& edit, Arguments& words) { edit.selection().editCopies = isSwitchedOn(words); }},
    };
}

}  // namespace deboor
