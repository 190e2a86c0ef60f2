#include "tessellate/edits/moved_patch.h"

namespace deboor {
namespace {

/// The knots of the spans in a range, and of one more on each side, so that a kink at its end lies inside.
struct KnotSlice {
    int firstPoint;
    KnotVector knots;
};

KnotSlice sliceRound(const KnotVector& knots, Interval range) {
    const int firstPoint = knots.findSpan(range.min, Side::Before) - knots.degree();
    const int end = knots.findSpan(range.max) + knots.degree() + 2;
    return {firstPoint, {knots.degree(), {knots.values().begin() + firstPoint, knots.values().begin() + end}}};
}

bool canKinkAt(const KnotVector& knots, double t) {
    return t > knots.domain().min && t < knots.domain().max && knots.multiplicity(t) >= knots.degree();
}

bool canKink(const KnotVector& knots) {
    return std::ranges::any_of(knots.values(), [&](double t) { return canKinkAt(knots, t); });
}

}  // namespace

std::optional<std::array<PlanLines, 2>> kinksInReach(const Surface& surface, const Reach& reach, const Budget& budget) {
    const KnotSlice u = sliceRound(surface.u(), reach[0]);
    const KnotSlice v = sliceRound(surface.v(), reach[1]);
    std::vector<ControlPoint> points;
    Interval weights{kInfinity, 0};
    for (int row = 0; row < u.knots.pointCount(); ++row) {
        for (int column = 0; column < v.knots.pointCount(); ++column) {
            points.push_back(surface.point(u.firstPoint + row, v.firstPoint + column));
            weights = {std::min(weights.min, points.back().weight), std::max(weights.max, points.back().weight)};
        }
    }
    if (weights.max >= meshing::kFarWeights * weights.min) return std::nullopt;
    std::array<PlanLines, 2> kinks;
    if (!canKink(u.knots) && !canKink(v.knots)) return kinks;
    const Plan ofPatch = planForTolerance(Face{{u.knots, v.knots, std::move(points)}}, budget);
    for (int axis = 0; axis < 2; ++axis) {
        const PlanLines& lines = ofPatch.lines[axis];
        for (int i = 0; i < lines.count(); ++i) {
            if (lines.kindOf(i) != LineKind::Plain && canKinkAt((axis == 0 ? u : v).knots, lines.values[i]))
                kinks[axis].add(lines.values[i], lines.kindOf(i));
        }
    }
    return kinks;
}

bool isEvenlyMappedBut(const Surface& surface, const NetRegion& moved, double slack) {
    const auto sharesOf = [](const KnotVector& knots) {
        const Interval whole{knots.greville(0), knots.greville(knots.pointCount() - 1)};
        std::vector<double> shares(knots.pointCount());
        for (int i = 0; i < knots.pointCount(); ++i) shares[i] = whole.fractionOf(knots.greville(i));
        return shares;
    };
    const std::vector<double> inU = sharesOf(surface.u());
    const std::vector<double> inV = sharesOf(surface.v());
    // Three corners span it, of which none has moved unless the points lie along a whole side.
    const int row = moved.firstRow == 0 ? surface.rows() - 1 : 0;
    const int column = moved.firstColumn == 0 ? surface.columns() - 1 : 0;
    const ControlPoint& corner = surface.point(row, column);
    const Vec3 sideU = surface.point(surface.rows() - 1, column).position - surface.point(0, column).position;
    const Vec3 sideV = surface.point(row, surface.columns() - 1).position - surface.point(row, 0).position;
    for (int i = 0; i < surface.rows(); ++i) {
        const Vec3 onSide = corner.position + (inU[i] - inU[row]) * sideU;
        for (int j = 0; j < surface.columns(); ++j) {
            if (i >= moved.firstRow && i <= moved.lastRow && j >= moved.firstColumn && j <= moved.lastColumn) continue;
            const Vec3 miss = onSide + (inV[j] - inV[column]) * sideV - surface.point(i, j).position;
            if (surface.point(i, j).weight != corner.weight || glm::dot(miss, miss) > slack * slack) return false;
        }
    }
    return true;
}

}  // namespace deboor
