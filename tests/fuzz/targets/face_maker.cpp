#include "fuzz/targets/face_maker.h"

#include <array>
#include <cmath>
#include <map>

#include "fuzz/targets/byte_choices.h"
#include "model/trims.h"

namespace deboor::test {
namespace {

/// Builds faces from bytes. Most values lie on a coarse lattice, so that points coincide, loops touch and cross, and
/// trims run along knot lines. Past the end, every byte is zero, which gives a plain sheet.
class FaceMaker : ByteChoices {
public:
    explicit FaceMaker(std::string_view bytes) : ByteChoices(bytes) {}

    Document document() {
        const double scale = oneOf({1, 1, 1, 1, 1e-9, 1e9, 1e-25, 1e25});
        const double offset = oneOf({0, 0, 0, 1e6});
        Document document;
        const int count = 1 + below(3);
        for (int i = 0; i < count; ++i) {
            // Faces stand side by side, or on top of each other.
            Face face{surface(Vec3(offset + (i + below(2)), 0, 0), scale), {}, below(2) == 1};
            for (int loops = below(4); loops > 0; --loops) face.loops.push_back(loop(face.surface));
            if (below(2) == 1) orientByNesting(face.loops);
            document.add({std::move(face)});
        }
        return document;
    }

    /// The six sides of a block of control points.
    Document solid() {
        const double scale = oneOf({1, 1, 1, 1, 1e-9, 1e9});
        const bool declared = below(4) < 3;
        const std::array block{unbrokenKnots(), unbrokenKnots(), unbrokenKnots()};
        const glm::ivec3 last(block[0].pointCount() - 1, block[1].pointCount() - 1, block[2].pointCount() - 1);
        std::map<std::array<int, 3>, ControlPoint> points;
        const auto pointAt = [&](glm::ivec3 at) {
            const auto [place, isNew] = points.try_emplace({at.x, at.y, at.z});
            if (isNew) place->second = disturbed({Vec3(at) / Vec3(last)});
            return ControlPoint{scale * place->second.position, place->second.weight};
        };
        Document document;
        for (int side = 0; side < 6; ++side) {
            const int across = side / 2;
            const int u = (across + 1) % 3;
            const int v = (across + 2) % 3;
            const int high = side % 2;
            std::vector<ControlPoint> net;
            glm::ivec3 at = high * last;
            for (at[u] = 0; at[u] <= last[u]; ++at[u]) {
                for (at[v] = 0; at[v] <= last[v]; ++at[v]) net.push_back(pointAt(at));
            }
            Face face{{block[u], block[v], std::move(net)}, {}, high == 0};
            face.loops = {domainLoop(face.surface)};
            // An edge of the block goes by its direction, and by its sides in the next two directions.
            const int edges[] = {4 * u + high, 4 * v + 2 * high + 1, 4 * u + 2 + high, 4 * v + 2 * high};
            for (int i = 0; declared && i < 4; ++i) face.loops[0][i].edge = edges[i];
            if (below(4) == 3) {
                const Loop plug = star(face.surface, kEdgesOfABlock + kRaysOfAStar * side);
                document.add({Face{face.surface, {plug}, face.reversed}});
                face.loops.push_back(reversedLoop(plug));
            }
            document.add({std::move(face)});
        }
        return document;
    }

private:
    static constexpr int kEdgesOfABlock = 12;
    static constexpr int kRaysOfAStar = 8;

    ControlPoint disturbed(ControlPoint point) {
        if (below(4) < 3) return point;
        point.weight = weight();
        for (int axis = 0; axis < 3; ++axis) point.position[axis] += oneOf({0, 0, 0.25, -0.5, 1});
        point.position.z += nudge();
        return point;
    }

    /// Clamped, and with no knot at which a spline could tear.
    KnotVector unbrokenKnots() {
        const int degree = 1 + below(3);
        std::vector<double> values(degree + 1, 0.0);
        for (int inner = below(3); inner > 0; --inner)
            values.insert(values.end(), 1 + below(degree), values.back() + oneOf({1, 1, 1, 0.3, 3, 1e-8}));
        values.insert(values.end(), degree + 1, values.back() + 1);
        return {degree, std::move(values)};
    }

    /// An anticlockwise loop round the middle of the domain, which can come near its sides and its own far side.
    Loop star(const Surface& surface, int firstEdge) {
        std::vector<ControlPoint> tips;
        for (const Vec2 ray :
             std::array<Vec2, kRaysOfAStar>{{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}}) {
            const Vec2 at = 0.5 + oneOf({0.25, 0.25, 0.125, 0.375, 0.499, 1e-3}) * ray;
            tips.push_back({{surface.u().domain().at(at.x), surface.v().domain().at(at.y), 0}, weight()});
        }
        tips.push_back(tips.front());
        Loop trims;
        for (int first = 0, degree = 0; first < kRaysOfAStar; first += degree) {
            degree = std::min(1 + below(3), kRaysOfAStar - first);
            const std::vector points(tips.begin() + first, tips.begin() + first + degree + 1);
            trims.push_back({Curve(KnotVector::clampedUniform(degree, degree + 1), points), firstEdge + first});
        }
        return trims;
    }

    double weight() { return oneOf({1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0.5, 2, 0.7071067811865476, 30, 1e-3, 1e6}); }

    KnotVector knots(int degree, int count) {
        const bool clamped = below(4) < 3;
        const double scale = oneOf({1, 1, 1, 1, 1, 0.1, 1e-12, 1e12});
        std::vector<double> values{oneOf({0, 0, -2, 1e6})};
        for (int i = 1, repeats = 1; i <= count + degree; ++i) {
            double gap = clamped && (i <= degree || i > count) ? 0 : oneOf({1, 1, 1, 0, 0, 0.3, 3, 1e-8});
            if (gap == 0 && (repeats > degree || (clamped && i == count))) gap = 1;
            repeats = gap == 0 ? repeats + 1 : 1;
            values.push_back(values.back() + gap);
        }
        for (double& value : values) value *= scale;
        return {degree, std::move(values)};
    }

    Surface surface(const Vec3& corner, double scale) {
        const auto direction = [&] {
            const auto degree = static_cast<int>(oneOf({1, 2, 3, 1, 2, 3, 4, 6}));
            return knots(degree, degree + 1 + below(4));
        };
        const KnotVector u = direction();
        const KnotVector v = direction();
        std::vector<ControlPoint> points;
        for (int i = 0; i < u.pointCount(); ++i) {
            const bool pole = below(8) == 7;
            for (int j = 0; j < v.pointCount(); ++j) {
                const ControlPoint point =
                    disturbed({{i / (u.pointCount() - 1.0), pole ? 0.5 : j / (v.pointCount() - 1.0), 0}});
                points.push_back({scale * (corner + point.position), point.weight});
            }
        }
        return {u, v, std::move(points)};
    }

    ControlPoint parameterPoint(const Surface& surface) {
        ControlPoint point;
        for (const Direction direction : kDirections) {
            const double eighths = below(9) / 8.0;
            point.position[axis(direction)] = surface.knots(direction).domain().at(eighths + nudge());
        }
        point.weight = weight();
        return point;
    }

    Loop loop(const Surface& surface) {
        if (below(4) == 0) return domainLoop(surface);
        const ControlPoint start = parameterPoint(surface);
        ControlPoint reached = start;
        Loop trims;
        for (int left = 1 + below(5); left > 0; --left) {
            const int degree = 1 + below(3);
            std::vector<ControlPoint> points{below(16) == 15 ? parameterPoint(surface) : reached};
            for (int more = degree + below(3); more > 0; --more) points.push_back(parameterPoint(surface));
            if (left == 1 && below(8) < 7) points.back() = start;
            reached = points.back();
            const Curve curve(knots(degree, static_cast<int>(points.size())), points);
            trims.push_back({curve, below(4) - 1, oneOf({0, 0, 1e-3, 10})});
        }
        return trims;
    }
};

}  // namespace

Document facesFrom(std::string_view bytes) {
    return FaceMaker(bytes).document();
}

Document solidFrom(std::string_view bytes) {
    return FaceMaker(bytes).solid();
}

}  // namespace deboor::test
