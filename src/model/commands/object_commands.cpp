#include "model/commands/command.h"

namespace deboor {
namespace {

template <typename Alter>
void alterAttributes(Transaction& edit, Alter alter) {
    Attributes attributes = edit.object().attributes;
    alter(attributes);
    edit.setAttributes(edit.selection().object, std::move(attributes));
}

void renameObject(Transaction& edit, Arguments& arguments) {
    alterAttributes(edit, [&](Attributes& attributes) { attributes.name = arguments.rest(); });
}

template <bool Visible>
void setVisible(Transaction& edit, Arguments& /*arguments*/) {
    alterAttributes(edit, [](Attributes& attributes) { attributes.visible = Visible; });
}

void duplicateObject(Transaction& edit, Arguments& /*arguments*/) {
    Object copy = edit.object();
    copy.attributes.name += copy.attributes.name.empty() ? "copy" : " copy";
    // The copy is a face of its own, and no neighbour of the original's neighbours.
    if (Face* face = std::get_if<Face>(&copy.shape)) {
        for (Loop& loop : face->loops) {
            for (Trim& trim : loop) trim = {trim.curve};
        }
    }
    edit.splice(edit.document().size(), 0, {std::move(copy)});
}

void deleteObject(Transaction& edit, Arguments& /*arguments*/) {
    edit.object();
    edit.splice(edit.selection().object, 1, {});
}

}  // namespace

std::vector<Command> objectCommands() {
    return {
        {"duplicate", "", "Add a copy of the object at the end, and select it", duplicateObject},
        {"delete", "", "Delete the object", deleteObject},
        {"rename", "TEXT", "Name the object", renameObject},
        {"hide", "", "Hide the object", setVisible<false>},
        {"show", "", "Show the object", setVisible<true>},
    };
}

}  // namespace deboor
