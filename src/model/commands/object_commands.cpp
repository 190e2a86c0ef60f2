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

}  // namespace

std::vector<Command> objectCommands() {
    return {
        {"rename", "TEXT", "Name the object", renameObject},
        {"hide", "", "Hide the object", setVisible<false>},
        {"show", "", "Show the object", setVisible<true>},
    };
}

}  // namespace deboor
