#include "model/commands/command.h"
#include "model/commands/reshape.h"
#include "spline/error.h"
#include "spline/fit.h"
#include "spline/limits.h"
#include "spline/refine.h"

namespace deboor {
namespace {

const Face& currentFace(const Transaction& edit) {
    if (edit.object().face() == nullptr) fail("this needs a surface, and the current object is a curve");
    return *edit.object().face();
}

void elevateCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const int by = arguments.empty() ? 1 : arguments.integer("the rise", 1, kMaxDegree);
    reshape(edit, direction, [&](const auto& spline, auto... along) { return elevateDegree(spline, along..., by); });
}

void rebuildCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const int degree = arguments.integer("the degree", 1, kMaxDegree);
    const int count = arguments.integer("the number of points", 2, 10'000);
    reshapeAndMeasure(edit, direction,
                      [&](const auto& spline, auto... along) { return rebuild(spline, along..., degree, count); });
}

/// Pieces of a face that its trims leave nothing of are dropped.
template <typename Spline>
void replaceByPieces(Transaction& edit, std::vector<Spline> splines) {
    const Object& object = edit.object();
    std::vector<Object> pieces;
    for (Spline& spline : splines) {
        if constexpr (std::is_same_v<Spline, Curve>) {
            pieces.push_back({std::move(spline), object.attributes});
        } else if (std::optional<Face> face = restrictTo(*object.face(), std::move(spline))) {
            pieces.push_back({std::move(*face), object.attributes});
        }
    }
    for (std::size_t i = 0; pieces.size() > 1 && !object.attributes.name.empty() && i < pieces.size(); ++i) {
        pieces[i].attributes.name += fmt::format(".{}", i + 1);
    }
    if (pieces.size() < splines.size())
        edit.report(
            fmt::format("{} of {} pieces lie outside the trims", splines.size() - pieces.size(), splines.size()));
    edit.splice(edit.selection().object, 1, std::move(pieces));
}

void splitCommand(Transaction& edit, Arguments& arguments) {
    const Object& object = edit.object();
    const Direction direction = arguments.direction(object);
    const double at[] = {snapToKnot(object.knots(direction), arguments.number("the parameter"), kRoundingOnly)};
    if (object.face() != nullptr) return replaceByPieces(edit, split(object.face()->surface, direction, at));
    replaceByPieces(edit, split(*object.curve(), at));
}

void toBezierCommand(Transaction& edit, Arguments& /*arguments*/) {
    const Object& object = edit.object();
    if (object.face() == nullptr) return replaceByPieces(edit, toBezier(*object.curve()));
    const Surface& surface = object.face()->surface;
    const std::size_t count = (surface.u().breakpoints().size() - 1) * (surface.v().breakpoints().size() - 1);
    if (count > kMaxObjects || count * (surface.u().degree() + 1) * (surface.v().degree() + 1) > kMaxDocumentPoints) {
        fail("{} pieces of this degree are too many to hold", count);
    }
    replaceByPieces(edit, toBezier(surface));
}

void reverseCommand(Transaction& edit, Arguments& arguments) {
    const Object& object = edit.object();
    const Direction direction = arguments.direction(object);
    edit.setShape(object.face() != nullptr ? Shape(reverse(*object.face(), direction))
                                           : Shape(reverse(*object.curve())));
    edit.selection().points.clear();
}

void swapCommand(Transaction& edit, Arguments& /*arguments*/) {
    edit.setShape(swapDirections(currentFace(edit)));
    edit.selection().points.clear();
}

void flipCommand(Transaction& edit, Arguments& /*arguments*/) {
    const Face& face = currentFace(edit);
    edit.setShape(Face{face.surface, face.loops, !face.reversed});
}

void untrimCommand(Transaction& edit, Arguments& /*arguments*/) {
    const Face& face = currentFace(edit);
    edit.setShape(Face{face.surface, {}, face.reversed});
}

}  // namespace

std::vector<Command> structureCommands() {
    return {
        {"elevate-degree", "D [BY]", "Raise the degree; the shape stays", elevateCommand},
        {"rebuild", "D DEGREE POINTS", "Fit a new degree and point count, and report the deviation", rebuildCommand},
        {"split", "D T", "Cut the object in two", splitCommand},
        {"to-bezier", "", "Cut the object into its Bezier pieces", toBezierCommand},
        {"reverse", "D", "Run a direction backward; a face keeps its outside", reverseCommand},
        {"swap-directions", "", "Exchange u and v; the face keeps its outside", swapCommand},
        {"flip", "", "Turn a face's outside in", flipCommand},
        {"untrim", "", "Drop a face's trim loops", untrimCommand},
    };
}

}  // namespace deboor
