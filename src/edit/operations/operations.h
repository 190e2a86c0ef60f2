#pragma once

#include "edit/transaction.h"
#include "spline/fit.h"
#include "spline/knot_edits.h"

// The edits, for SceneEditor::run and preview. docs/commands.md says what each does, under the name of its command.
// They act on the current object, or on the selected placement where they say so. Each throws Error for what is
// impossible. A control point is an index into Object::points().
namespace deboor::edits {

// Selecting.
void select(Transaction& edit, int object);
void selectPoints(Transaction& edit, std::vector<int> points);
/// -1 for none. The current object moves into the placement, unless it is there already.
void selectPlacement(Transaction& edit, int placement);
void setSoftRadius(Transaction& edit, double radius);

// Control points.
void movePoint(Transaction& edit, int point, const Vec3& move);
void setPoint(Transaction& edit, int point, const Vec3& position);
void setWeight(Transaction& edit, int point, double weight);
void pull(Transaction& edit, Vec2 uv, const Vec3& move);
void makeCollinear(Transaction& edit);
void makeCoincident(Transaction& edit);

// These act on the selected placement, or else on the selected points, or else on the whole object.
void move(Transaction& edit, const Vec3& offset);
void rotate(Transaction& edit, const Vec3& unitAxis, double degrees, const Vec3& pivot = Vec3(0));
void scale(Transaction& edit, const Vec3& factors, const Vec3& pivot = Vec3(0));
void mirror(Transaction& edit, const Vec3& unitNormal, const Vec3& pivot = Vec3(0));

// Knots.
void setKnots(Transaction& edit, Direction direction, std::vector<double> knots);
void insertKnot(Transaction& edit, Direction direction, double t, int times = 1);
void refine(Transaction& edit, Direction direction, int pieces = 2);
void removeKnot(Transaction& edit, Direction direction, double t, int times = 1);
/// By default, all copies of the knot.
void moveKnot(Transaction& edit, Direction direction, double from, double to, std::optional<int> copies = {});
void applyKnotPreset(Transaction& edit, Direction direction, KnotPreset preset);
void clamp(Transaction& edit, Direction direction);
void close(Transaction& edit, Direction direction);

// Degree, pieces and orientation.
void elevateDegree(Transaction& edit, Direction direction, int by = 1);
void rebuild(Transaction& edit, Direction direction, int degree, int pointCount);
void split(Transaction& edit, Direction direction, double t);
void toBezier(Transaction& edit);
void reverse(Transaction& edit, Direction direction);
void swapDirections(Transaction& edit);
void flip(Transaction& edit);
void untrim(Transaction& edit);

// New objects. Each goes after all others, and becomes the current one.
/// It is named after its `kind` and its number: "Sphere 3".
void add(Transaction& edit, Shape shape, std::string_view kind);
void addCurve(Transaction& edit, int degree, std::span<const Vec3> controlPoints);
void extrude(Transaction& edit, const Vec3& sweep);
void revolve(Transaction& edit, const Ray& axis, double degrees = 360);
void loft(Transaction& edit, std::span<const int> curves, int degree = 3);
void extractIsocurve(Transaction& edit, Direction fixed, double t);

// These act on the selected placement, or else on the current object.
void duplicate(Transaction& edit);
void remove(Transaction& edit);
void rename(Transaction& edit, std::string name);
void setVisible(Transaction& edit, bool visible);
void setColour(Transaction& edit, std::optional<glm::vec3> colour);
/// Faces hold the opacity, so on a placement this changes the parts in it. `wholePart` widens the current face to its
/// copy.
void setOpacity(Transaction& edit, double opacity, bool wholePart = false);

// These act on the selected placement, or else on the copy that holds the current object.
void isolate(Transaction& edit);
void makeUnique(Transaction& edit);
/// Shows every placement and every object.
void showAll(Transaction& edit);

}  // namespace deboor::edits
