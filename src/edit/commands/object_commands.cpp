#include "edit/commands/command.h"
#include "edit/operations/operations.h"

namespace deboor {
namespace {

void readColour(Transaction& edit, Arguments& words) {
    if (words.accept("none")) return edits::setColour(edit, std::nullopt);
    const Vec3 colour{words.number("the red"), words.number("the green"), words.number("the blue")};
    edits::setColour(edit, colour);
}

void readOpacity(Transaction& edit, Arguments& words) {
    const double opacity = words.number("the opacity");
    edits::setOpacity(edit, opacity, words.accept("part"));
}

}  // namespace

std::vector<Command> objectCommands() {
    return {
        {"duplicate", "", "Add a copy of the object at the end, and select it",
         [](Transaction& edit, Arguments& /*words*/) { edits::duplicate(edit); }},
        {"delete", "", "Delete the object", [](Transaction& edit, Arguments& /*words*/) { edits::remove(edit); }},
        {"rename", "TEXT", "Name the object",
         [](Transaction& edit, Arguments& words) { edits::rename(edit, std::string(words.rest())); }},
        {"hide", "", "Hide the object",
         [](Transaction& edit, Arguments& /*words*/) { edits::setVisible(edit, false); }},
        {"show", "", "Show the object", [](Transaction& edit, Arguments& /*words*/) { edits::setVisible(edit, true); }},
        {"colour", "R G B|none", "Colour the object, with each value from 0 to 1", readColour},
        {"opacity", "A [part]", "Make the face, or all of its part, clear (0) to opaque (1)", readOpacity},
        {"isolate", "", "Hide all placements but the selected one, or the current object's",
         [](Transaction& edit, Arguments& /*words*/) { edits::isolate(edit); }},
        {"show-all", "", "Show every placement and every object",
         [](Transaction& edit, Arguments& /*words*/) { edits::showAll(edit); }},
        {"make-unique", "", "Make the current copy, or each in the selected placement, a part of its own",
         [](Transaction& edit, Arguments& /*words*/) { edits::makeUnique(edit); }},
    };
}

}  // namespace deboor
