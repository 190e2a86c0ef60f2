#include <glm/mat3x3.hpp>
#include <glm/matrix.hpp>
#include <numbers>

#include "model/commands/command.h"
#include "spline/error.h"
#include "spline/primitives.h"

namespace deboor {
namespace {

/// Acts on the selected points, or on the whole object if none is selected.
void transform(Transaction& edit, const glm::dmat3& linear, const Vec3& pivot, const Vec3& shift) {
    const Object& object = edit.object();
    const auto mapped = [&](const Vec3& position) {
        return linear == glm::dmat3(1) ? position + shift : pivot + linear * (position - pivot) + shift;
    };
    if (!edit.selection().points.empty()) {
        PointEdits edits;
        for (const auto& [index, share] : influencedPoints(object, edit.selection())) {
            const ControlPoint& point = object.points()[index];
            const Vec3 target = mapped(point.position);
            edits.push_back(
                {index, {share == 1 ? target : point.position + share * (target - point.position), point.weight}});
        }
        return edit.setPoints(edits);
    }
    std::vector<ControlPoint> points = object.points();
    for (ControlPoint& point : points) point.position = mapped(point.position);
    const Face* face = object.face();
    if (face == nullptr) return edit.setShape(Curve(object.curve()->knots(), std::move(points)));
    // A mirror turns Su x Sv inside out; the outside should stay outside.
    const bool mirrors = glm::determinant(linear) < 0;
    edit.setShape(
        Face{Surface(face->surface.u(), face->surface.v(), std::move(points)), face->loops, face->reversed != mirrors});
}

void moveBy(Transaction& edit, Arguments& arguments) {
    transform(edit, glm::dmat3(1), Vec3(0), arguments.vector("the move"));
}

void rotateBy(Transaction& edit, Arguments& arguments) {
    const Vec3 axis = arguments.unitVector("the axis");
    const Vec2 turn = unitVectorAt(std::remainder(arguments.number("the angle"), 360.0) / 180 * std::numbers::pi);
    glm::dmat3 linear(1);
    for (int i = 0; i < 3; ++i) {
        const Vec3 along = axis[i] * axis;
        linear[i] = along + turn.x * (linear[i] - along) + turn.y * glm::cross(axis, linear[i]);
    }
    transform(edit, linear, arguments.pivot(), Vec3(0));
}

void scaleBy(Transaction& edit, Arguments& arguments) {
    Vec3 factors(arguments.number("the factor"));
    if (!arguments.empty() && arguments.peek() != "about") {
        factors.y = arguments.number("the factor in y");
        factors.z = arguments.number("the factor in z");
    }
    if (factors == Vec3(0) && edit.selection().points.empty()) fail("a factor of 0 would leave only a point");
    glm::dmat3 linear(1);
    for (int i = 0; i < 3; ++i) linear[i][i] = factors[i];
    transform(edit, linear, arguments.pivot(), Vec3(0));
}

void mirrorIn(Transaction& edit, Arguments& arguments) {
    const Vec3 across = arguments.unitVector("the normal of the mirror");
    transform(edit, glm::dmat3(1) - 2.0 * glm::outerProduct(across, across), arguments.pivot(), Vec3(0));
}

}  // namespace

std::vector<Command> transformCommands() {
    return {
        {"move", "DX DY DZ", "Move the selected points, or the object if there are none", moveBy},
        {"rotate", "AXIS DEGREES [about X Y Z]", "Rotate them, anticlockwise about the axis", rotateBy},
        {"scale", "S|SX SY SZ [about X Y Z]", "Scale them", scaleBy},
        {"mirror", "AXIS [about X Y Z]", "Mirror them in the plane across the axis", mirrorIn},
    };
}

}  // namespace deboor
