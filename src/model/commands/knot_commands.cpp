#include "model/commands/command.h"

namespace deboor {
namespace {

void setKnots(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction();
    const Object& object = edit.object();
    const KnotVector& old = object.knots(direction);
    const KnotVector knots =
        KnotVector::forPoints(old.degree(), parseNumberList(arguments.rest(), "knot"), old.pointCount());
    if (object.curve() != nullptr) return edit.setShape(Curve(knots, object.points()));
    const Face& face = *object.face();
    const bool inU = direction == Direction::U;
    const Surface surface(inU ? knots : face.surface.u(), inU ? face.surface.v() : knots, object.points());
    edit.setShape(Face{surface, face.loops, face.reversed});
}

}  // namespace

std::vector<Command> knotCommands() {
    return {
        {"set-knots", "D K...", "Replace a knot vector, in the full or the Rhino form", setKnots},
    };
}

}  // namespace deboor
