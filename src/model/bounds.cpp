// Boxes round shapes, from samples: never too large, and at worst a little too small.
#include "model/document.h"
#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/projection.h"

namespace deboor {
namespace {

bool holds(const Box& box, const Box& inner) {
    return glm::min(box.min, inner.min) == box.min && glm::max(box.max, inner.max) == box.max;
}

std::vector<double> boundingSamples(const KnotVector& knots, int most) {
    return spanSamples(knots, knots.degree() == 1 ? 1 : knots.degree() + 2, most);
}

void widenByTrims(const Face& face, Box& box) {
    const Surface& surface = face.surface;
    const auto add = [&](Vec2 uv) {
        box.add(evaluate(surface, surface.u().domain().clamp(uv.x), surface.v().domain().clamp(uv.y)));
    };
    const bool curved = surface.points().size() > 4;
    for (const Loop& loop : face.loops) {
        for (const Trim& trim : loop) {
            for (const double t : spanSamples(trim.curve.knots(), curved || trim.curve.degree() > 1 ? 4 : 1, 16))
                add(evaluate(trim.curve, t));
        }
    }
}

void widenBySurface(const Face& face, Box& box) {
    std::optional<TrimRegion> region;
    const std::vector<double> inV = boundingSamples(face.surface.v(), 48);
    for (const double u : boundingSamples(face.surface.u(), 48)) {
        for (const double v : inV) {
            const Vec3 point = evaluate(face.surface, u, v);
            if (holds(box, {point, point})) continue;
            if (!region) region.emplace(face);
            if (region->contains({u, v})) box.add(point);
        }
    }
}

void widenBy(const Object& object, Box& box) {
    if (const Curve* curve = object.curve()) {
        for (const double t : spanSamples(curve->knots(), curve->degree() == 1 ? 1 : 16, 4096))
            box.add(evaluate(*curve, t));
        return;
    }
    const bool trimmed = isTrimmed(*object.face());
    if (!trimmed)
        return widenBySurface(object.face()->loops.empty() ? *object.face() : Face{object.face()->surface}, box);
    widenByTrims(*object.face(), box);
    // A bilinear patch has no summit inside its trims.
    if (object.points().size() > 4) widenBySurface(*object.face(), box);
}

}  // namespace

Box boundsOf(const Object& object) {
    Box box;
    widenBy(object, box);
    return box;
}

Box boundsOf(const Document& document) {
    // Those that can reach farthest go first; most of the others then lie inside the box and need no samples.
    const Vec3 centre = roughBoundsOf(document).centre();
    std::vector<std::pair<double, int>> order;
    std::vector<Box> hulls;
    for (int i = 0; i < document.size(); ++i) {
        const Box& hull = hulls.emplace_back(boundsOf(document[i].points()));
        order.emplace_back(-glm::length(glm::max(hull.max - centre, centre - hull.min)), i);
    }
    std::sort(order.begin(), order.end());
    Box box;
    for (const auto& entry : order) {
        const Vec3 slack(1e-3 * box.diagonal());
        if (!holds({box.min - slack, box.max + slack}, hulls[entry.second])) widenBy(document[entry.second], box);
    }
    return box;
}

Box roughBoundsOf(const Document& document) {
    Box box;
    for (int i = 0; i < document.size(); ++i) box.add(roughBoundsOf(document[i].points()));
    return box;
}

}  // namespace deboor
