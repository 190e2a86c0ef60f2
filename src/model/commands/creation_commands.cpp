#include "model/commands/command.h"
#include "spline/error.h"
#include "spline/fit.h"
#include "spline/isocurve.h"
#include "spline/limits.h"
#include "spline/primitives.h"

namespace deboor {
namespace {

void addObject(Transaction& edit, Shape shape, std::string_view kind) {
    const int position = edit.document().size();
    std::vector<Object> objects;
    objects.push_back({std::move(shape), {.name = fmt::format("{} {}", kind, position)}});
    edit.splice(position, 0, std::move(objects));
}

const Curve& curveAt(const Transaction& edit, int index) {
    checkObjectIndex(edit.document(), index);
    if (edit.document()[index].curve() == nullptr) fail("this needs a curve, and object {} is a surface", index);
    return *edit.document()[index].curve();
}

std::vector<Vec3> positionList(Arguments& arguments) {
    const std::vector<double> numbers = parseNumberList(arguments.rest(), "coordinate");
    if (numbers.size() % 3 != 0) fail("each point needs x, y and z, but there are {} numbers", numbers.size());
    std::vector<Vec3> points;
    for (std::size_t i = 0; i < numbers.size(); i += 3) points.emplace_back(numbers[i], numbers[i + 1], numbers[i + 2]);
    return points;
}

int degreeOf(Arguments& arguments) {
    return arguments.integer("the degree", 1, kMaxDegree);
}

Spacing spacingOf(Arguments& arguments) {
    return static_cast<Spacing>(arguments.choice("the spacing", {"uniform", "chord", "centripetal"}));
}

void addCurve(Transaction& edit, Arguments& arguments) {
    const int degree = degreeOf(arguments);
    std::vector<ControlPoint> points;
    for (const Vec3& position : positionList(arguments)) points.push_back({position});
    const auto count = static_cast<int>(points.size());
    if (count < 2) fail("a curve needs at least 2 points, not {}", count);
    addObject(edit, Curve(KnotVector::clampedUniform(std::min(degree, count - 1), count), points), "Curve");
}

template <Curve (*Interpolate)(std::span<const Vec3>, int, Spacing)>
void addInterpolatedCurve(Transaction& edit, Arguments& arguments) {
    const Spacing spacing = spacingOf(arguments);
    const int degree = degreeOf(arguments);
    addObject(edit, Interpolate(positionList(arguments), degree, spacing), "Curve");
}

void addInterpolatedSurface(Transaction& edit, Arguments& arguments) {
    const Spacing spacing = spacingOf(arguments);
    const int degree = degreeOf(arguments);
    const int columns = arguments.integer("the number of columns", 2, kMaxControlPoints);
    addObject(edit, Face{interpolateSurface(positionList(arguments), columns, degree, spacing)}, "Surface");
}

void addPlane(Transaction& edit, Arguments& arguments) {
    const double width = arguments.number("the width");
    const double depth = arguments.number("the depth");
    const int rows = arguments.empty() ? 4 : arguments.integer("the number of rows", 2, kMaxControlPoints);
    const int columns = arguments.empty() ? rows : arguments.integer("the number of columns", 2, kMaxControlPoints);
    addObject(edit, Face{makePlane(width, depth, rows, columns)}, "Plane");
}

void addCylinder(Transaction& edit, Arguments& arguments) {
    const double radius = arguments.number("the radius");
    addObject(edit, Face{makeCylinder(radius, arguments.number("the height"))}, "Cylinder");
}

void addSphere(Transaction& edit, Arguments& arguments) {
    addObject(edit, Face{makeSphere(arguments.number("the radius"))}, "Sphere");
}

void addTorus(Transaction& edit, Arguments& arguments) {
    const double major = arguments.number("the major radius");
    addObject(edit, Face{makeTorus(major, arguments.number("the minor radius"))}, "Torus");
}

void addExtrusion(Transaction& edit, Arguments& arguments) {
    addObject(edit, Face{extrude(curveAt(edit, edit.selection().object), arguments.vector("the sweep"))}, "Extrusion");
}

void addRevolution(Transaction& edit, Arguments& arguments) {
    const Vec3 direction = arguments.unitVector("the axis");
    const double degrees = arguments.empty() || arguments.peek() == "about" ? 360 : arguments.number("the angle");
    addObject(edit, Face{revolve(curveAt(edit, edit.selection().object), {arguments.pivot(), direction}, degrees)},
              "Revolution");
}

void addLoft(Transaction& edit, Arguments& arguments) {
    const int degree = arguments.accept("degree") ? degreeOf(arguments) : 3;
    std::vector<Curve> sections;
    while (!arguments.empty()) sections.push_back(curveAt(edit, arguments.integer("the curve", 0, kMaxObjects)));
    addObject(edit, Face{loft(sections, degree)}, "Loft");
}

void addIsocurve(Transaction& edit, Arguments& arguments) {
    const Object& object = edit.object();
    if (object.face() == nullptr) fail("this needs a surface, and the current object is a curve");
    const Direction fixed = arguments.direction(object);
    addObject(edit, isocurve(object.face()->surface, fixed, arguments.number("the parameter")), "Isocurve");
}

}  // namespace

std::vector<Command> creationCommands() {
    return {
        {"add-curve", "DEGREE X Y Z...", "Add a curve on these control points", addCurve},
        {"interpolate-curve", "uniform|chord|centripetal DEGREE X Y Z...", "Add a curve through these points",
         addInterpolatedCurve<interpolateCurve>},
        {"interpolate-loop", "uniform|chord|centripetal DEGREE X Y Z...",
         "Add a smooth closed curve through these points", addInterpolatedCurve<interpolateLoop>},
        {"interpolate-surface", "uniform|chord|centripetal DEGREE COLUMNS X Y Z...",
         "Add a surface through a grid of points, row after row", addInterpolatedSurface},
        {"add-plane", "WIDTH DEPTH [ROWS [COLUMNS]]", "Add a flat sheet", addPlane},
        {"add-cylinder", "RADIUS HEIGHT", "Add a cylinder", addCylinder},
        {"add-sphere", "RADIUS", "Add a sphere", addSphere},
        {"add-torus", "MAJOR MINOR", "Add a torus", addTorus},
        {"extrude", "DX DY DZ", "Add the surface that the current curve sweeps along a vector", addExtrusion},
        {"revolve", "AXIS [DEGREES] [about X Y Z]", "Add the surface that the current curve sweeps round an axis",
         addRevolution},
        {"loft", "[degree N] I J...", "Add a surface through these curves", addLoft},
        {"extract-isocurve", "D T", "Add the curve on the surface along which D is T", addIsocurve},
    };
}

}  // namespace deboor
