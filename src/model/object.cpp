#include "model/object.h"

#include "spline/de_boor.h"
#include "spline/error.h"
#include "spline/projection.h"

namespace deboor {
namespace {

std::vector<double> boundingSamples(const KnotVector& knots, int most) {
    return spanSamples(knots, knots.degree() == 1 ? 1 : 2 * knots.degree(), most);
}

}  // namespace

const KnotVector& Object::knots(Direction direction) const {
    if (face() != nullptr) return face()->surface.knots(direction);
    if (direction == Direction::V) fail("a curve has only the direction u");
    return curve()->knots();
}

bool Object::isClosed(Direction direction) const {
    return face() != nullptr ? face()->surface.isClosed(direction) : direction == Direction::U && curve()->isClosed();
}

Vec3 Object::pointAt(Vec2 uv) const {
    return face() != nullptr ? evaluate(face()->surface, uv.x, uv.y) : evaluate(*curve(), uv.x);
}

Box boundsOf(const Object& object) {
    Box box;
    if (const Curve* curve = object.curve()) {
        for (const double t : boundingSamples(curve->knots(), 4096)) box.add(evaluate(*curve, t));
        return box;
    }
    const std::vector<double> inV = boundingSamples(object.knots(Direction::V), 32);
    for (const double u : boundingSamples(object.knots(Direction::U), 32)) {
        for (const double v : inV) box.add(object.pointAt({u, v}));
    }
    return box;
}

}  // namespace deboor
