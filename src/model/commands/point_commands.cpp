#include "model/commands/command.h"

namespace deboor {
namespace {

template <typename Alter>
void alterPoint(Transaction& edit, Arguments& arguments, Alter alter) {
    const int index = arguments.pointIndex(edit.object());
    ControlPoint point = edit.object().points()[index];
    alter(point);
    edit.setPoints({{index, point}});
}

void movePoint(Transaction& edit, Arguments& arguments) {
    alterPoint(edit, arguments, [&](ControlPoint& point) { point.position += arguments.vector("the move"); });
}

void placePoint(Transaction& edit, Arguments& arguments) {
    alterPoint(edit, arguments, [&](ControlPoint& point) { point.position = arguments.vector("the position"); });
}

void setWeight(Transaction& edit, Arguments& arguments) {
    alterPoint(edit, arguments, [&](ControlPoint& point) { point.weight = arguments.number("the weight"); });
}

}  // namespace

std::vector<Command> pointCommands() {
    return {
        {"move-point", "I[,J] DX DY DZ", "Move a control point", movePoint},
        {"set-point", "I[,J] X Y Z", "Place a control point", placePoint},
        {"set-weight", "I[,J] W", "Set a weight; the control point stays put", setWeight},
    };
}

}  // namespace deboor
