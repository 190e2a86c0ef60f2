#include "model/object.h"

#include "spline/de_boor.h"
#include "spline/error.h"

namespace deboor {
namespace {

/// Every breakpoint with a few samples between, or even samples where there are too many spans for that.
std::vector<double> boundingSamples(const KnotVector& knots, int most) {
    const std::vector<double> breaks = knots.breakpoints();
    const int spans = static_cast<int>(breaks.size()) - 1;
    std::vector<double> samples;
    if (spans > most) {
        for (int i = 0; i < most; ++i) samples.push_back(breaks[static_cast<std::size_t>(i) * spans / most]);
    } else {
        const int steps = std::clamp(most / spans, 1, 2 * knots.degree() - (knots.degree() == 1 ? 1 : 0));
        for (int i = 0; i < spans * steps; ++i) {
            samples.push_back(Interval{breaks[i / steps], breaks[i / steps + 1]}.at(1.0 * (i % steps) / steps));
        }
    }
    samples.push_back(breaks.back());
    return samples;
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
