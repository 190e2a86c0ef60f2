#include <set>

#include "model/commands/command.h"
#include "spline/error.h"
#include "spline/limits.h"

namespace deboor {
namespace {

void selectObject(Transaction& edit, Arguments& arguments) {
    const int index = arguments.integer("the object", 0, kMaxObjects);
    checkObjectIndex(edit.document(), index);
    if (index != edit.selection().object) edit.selection().points.clear();
    edit.selection().object = index;
}

void selectPoints(Transaction& edit, Arguments& arguments) {
    const Object& object = edit.object();
    std::set<int> points;
    const auto add = [&](int first, int count, int step) {
        for (int i = 0; i < count; ++i) points.insert(first + i * step);
    };
    do {
        if (arguments.accept("all")) {
            add(0, object.rows() * object.columns(), 1);
        } else if (arguments.accept("row")) {
            add(arguments.integer("the row", 0, object.rows() - 1) * object.columns(), object.columns(), 1);
        } else if (arguments.accept("column")) {
            add(arguments.integer("the column", 0, object.columns() - 1), object.rows(), object.columns());
        } else if (!arguments.accept("none")) {
            points.insert(arguments.pointIndex(object));
        }
    } while (!arguments.empty());
    edit.selection().points.assign(points.begin(), points.end());
}

void setSoftRadius(Transaction& edit, Arguments& arguments) {
    const double radius = arguments.number("the radius");
    if (radius < 0) fail("the radius must not be negative, as {} is", radius);
    edit.selection().softRadius = radius;
}

void linkCoincident(Transaction& edit, Arguments& arguments) {
    edit.selection().linkCoincident = arguments.choice("the setting", {"off", "on"}) == 1;
}

}  // namespace

std::vector<Command> selectionCommands() {
    return {
        {"select", "I", "Make object I the current one", selectObject},
        {"select-points", "I[,J]|row I|column J|all|none...", "Choose the control points that transforms act on",
         selectPoints},
        {"soft-radius", "R", "Let points within R of the selected ones follow in part; 0 for none", setSoftRadius},
        {"link-coincident", "on|off", "Move coincident control points of all objects together", linkCoincident},
    };
}

}  // namespace deboor
