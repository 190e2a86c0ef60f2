#include "model/commands/command.h"
#include "model/commands/reshape.h"
#include "spline/knot_edits.h"
#include "spline/limits.h"
#include "spline/refine.h"

namespace deboor {
namespace {

void reshapeStrands(Transaction& edit, Direction direction, const StrandEdit& strandEdit) {
    reshape(edit, direction,
            [&](const auto& spline, auto... along) { return editStrands(spline, along..., strandEdit); });
}

int optionalCount(Arguments& arguments, std::string_view what, int otherwise) {
    return arguments.empty() ? otherwise : arguments.integer(what, 1, kMaxDegree + 1);
}

void setKnots(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const KnotVector& old = edit.object().knots(direction);
    const KnotVector knots =
        KnotVector::forPoints(old.degree(), parseNumberList(arguments.rest(), "knot"), old.pointCount());
    reshapeStrands(edit, direction,
                   [&](const Curve& strand, bool /*periodic*/) { return Curve(knots, strand.points()); });
}

void insertKnotCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const double t = snapToKnot(edit.object().knots(direction), arguments.number("the parameter"), kRoundingOnly);
    const int times = optionalCount(arguments, "the number of times", 1);
    reshape(edit, direction, [&](const auto& spline, auto... along) { return insertKnot(spline, along..., t, times); });
}

void refineCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const int pieces = arguments.empty() ? 2 : arguments.integer("the number of pieces", 2, kMaxControlPoints);
    const KnotVector& knots = edit.object().knots(direction);
    checkNetSize(knots.pointCount() + (knots.breakpoints().size() - 1) * (pieces - 1),
                 edit.object().points().size() / knots.pointCount());
    const std::vector<double> added = refinementKnots(knots, pieces);
    reshape(edit, direction, [&](const auto& spline, auto... along) { return insertKnots(spline, along..., added); });
}

void removeKnotCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const double t = snapToKnot(edit.object().knots(direction), arguments.number("the knot"), kTypedKnot);
    const int times = optionalCount(arguments, "the number of times", 1);
    reshapeAndMeasure(edit, direction,
                      [&](const auto& spline, auto... along) { return removeKnot(spline, along..., t, times); });
}

void moveKnotCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const KnotVector& knots = edit.object().knots(direction);
    const double from = snapToKnot(knots, arguments.number("the knot"), kTypedKnot);
    const double to = snapToKnot(knots, arguments.number("the new value"), kRoundingOnly);
    reshapeStrands(edit, direction,
                   knotMove(from, to, optionalCount(arguments, "the number of copies", knots.multiplicity(from))));
}

void closeAlong(Transaction& edit, Direction direction) {
    reshape(edit, direction, [](const auto& spline, auto... along) { return close(spline, along...); });
}

void closeCommand(Transaction& edit, Arguments& arguments) {
    closeAlong(edit, arguments.direction(edit.object()));
}

void clampCommand(Transaction& edit, Arguments& arguments) {
    reshape(edit, arguments.direction(edit.object()),
            [](const auto& spline, auto... along) { return clamp(spline, along...); });
}

void presetCommand(Transaction& edit, Arguments& arguments) {
    const Direction direction = arguments.direction(edit.object());
    const int preset = arguments.choice("the preset", {"clamped", "open", "bezier", "closed"});
    if (preset == 3) return closeAlong(edit, direction);
    const int degree = edit.object().knots(direction).degree();
    reshapeStrands(edit, direction, knotPreset(static_cast<KnotPreset>(preset)));
    if (const int now = edit.object().knots(direction).degree(); now != degree) {
        edit.report(fmt::format("the points make one Bezier piece, of degree {}", now));
    }
}

}  // namespace

std::vector<Command> knotCommands() {
    return {
        {"set-knots", "D K...", "Replace a knot vector, in the full or the Rhino form", setKnots},
        {"insert-knot", "D T [TIMES]", "Insert a knot; the shape stays", insertKnotCommand},
        {"refine", "D [PIECES]", "Cut every span into equal pieces, 2 by default; the shape stays", refineCommand},
        {"remove-knot", "D T [TIMES]", "Remove a knot, and report the deviation", removeKnotCommand},
        {"move-knot", "D FROM TO [COPIES]", "Move a knot, as far as onto its neighbour", moveKnotCommand},
        {"knot-preset", "D clamped|open|bezier|closed", "Give the same points a standard knot vector", presetCommand},
        {"clamp", "D", "End the spline on its end points; the shape stays", clampCommand},
        {"close", "D", "Join the ends smoothly, by wrapping points and knot intervals", closeCommand},
    };
}

}  // namespace deboor
