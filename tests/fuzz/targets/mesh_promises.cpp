#include "fuzz/targets/mesh_promises.h"

#include <array>
#include <map>
#include <queue>

#include "fuzz/targets/promises.h"
#include "spline/de_boor.h"
#include "spline/projection.h"
#include "spline/refine.h"

namespace deboor::test {
namespace {

/// A Bezier patch, and how near to the target the box round its points comes.
struct BoundedPatch {
    int columns = 0;
    std::vector<ControlPoint> points;
    double nearest = 0;

    bool operator<(const BoundedPatch& other) const { return nearest > other.nearest; }
};

std::array<BoundedPatch, 2> halvesOf(const BoundedPatch& patch, Direction direction) {
    const int rows = static_cast<int>(patch.points.size()) / patch.columns;
    const bool alongU = direction == Direction::U;
    const int step = alongU ? patch.columns : 1;
    const int count = alongU ? rows : patch.columns;
    std::array halves{patch, patch};
    for (int line = 0; line < (alongU ? patch.columns : rows); ++line) {
        const int first = alongU ? line : line * patch.columns;
        ControlPoint* upper = &halves[1].points[first];
        for (int level = 1; level < count; ++level) {
            for (int i = 0; i + level < count; ++i)
                upper[i * step] = blend(upper[i * step], upper[(i + 1) * step], 0.5);
            halves[0].points[first + level * step] = upper[0];
        }
    }
    return halves;
}

/// A descent stalls at folds, creases and far weights. This proves it, by halving patches until every box is too far.
bool isProvedFarther(const Surface& surface, const Vec3& target, double distance) {
    constexpr int kMostPatches = 4000;
    std::priority_queue<BoundedPatch> open;
    bool reached = false;
    const auto consider = [&](BoundedPatch patch) {
        const Box box = boundsOf(patch.points);
        patch.nearest = glm::distance(target, glm::clamp(target, box.min, box.max));
        reached = reached || glm::distance(target, patch.points.front().position) <= distance ||
                  glm::distance(target, patch.points.back().position) <= distance;
        if (patch.nearest <= distance) open.push(std::move(patch));
    };
    for (const Surface& piece : toBezier(surface)) consider({piece.columns(), piece.points()});
    for (int done = 0; !open.empty() && !reached && done < kMostPatches; ++done) {
        const BoundedPatch patch = open.top();
        open.pop();
        for (const BoundedPatch& half : halvesOf(patch, Direction::U)) {
            for (BoundedPatch& quarter : halvesOf(half, Direction::V)) consider(std::move(quarter));
        }
    }
    return open.empty() && !reached;
}

}  // namespace

bool liesFarther(const Surface& surface, const Vec3& point, Vec2 near, double distance) {
    const auto isWithin = [&](Vec2 uv) { return glm::distance(evaluate(surface, uv.x, uv.y), point) <= distance; };
    return !isWithin(near) && !isWithin(project(surface, point, near)) && isProvedFarther(surface, point, distance);
}

void checkTolerance(const Mesh& mesh, const Document& document) {
    constexpr std::size_t kMostTriangles = 500;
    const auto admitsABreach = [](const std::string& warning) { return warning.find("tolerance") != warning.npos; };
    if (std::any_of(mesh.warnings.begin(), mesh.warnings.end(), admitsABreach)) return;
    promise(mesh.achievedTolerance <= mesh.tolerance, "the mesher's own figure keeps the tolerance");
    for (std::size_t i = 0; i < mesh.triangles.size(); i += 1 + mesh.triangles.size() / kMostTriangles) {
        const glm::uvec3 corners = mesh.triangles[i];
        const Surface& surface = document[static_cast<int>(mesh.objects[corners.x])].face()->surface;
        for (const Vec3& shares : {Vec3(1.0 / 3), Vec3(0.5, 0.5, 0), Vec3(0, 0.5, 0.5), Vec3(0.5, 0, 0.5)}) {
            Vec3 point(0);
            Vec2 fractions(0);
            for (int k = 0; k < 3; ++k) {
                point += shares[k] * mesh.point(corners[k]);
                fractions += shares[k] * Vec2(mesh.parameters[corners[k]]);
            }
            fractions = glm::clamp(fractions, 0.0, 1.0);
            const Vec2 near(surface.u().domain().at(fractions.x), surface.v().domain().at(fractions.y));
            promise(!liesFarther(surface, point, near, mesh.tolerance), "triangles keep the tolerance");
        }
    }
}

void checkClosure(const Mesh& mesh) {
    using Position = std::array<float, 3>;
    const auto positionOf = [&](std::uint32_t vertex) {
        return Position{mesh.positions[vertex].x, mesh.positions[vertex].y, mesh.positions[vertex].z};
    };
    std::map<std::pair<Position, Position>, int> balances;
    for (const glm::uvec3& corners : mesh.triangles) {
        for (int i = 0; i < 3; ++i) {
            const Position from = positionOf(corners[i]);
            const Position to = positionOf(corners[(i + 1) % 3]);
            if (from != to) balances[std::minmax(from, to)] += from < to ? 1 : -1;
        }
    }
    for (const auto& [edge, balance] : balances) promise(balance == 0, "the mesh of a solid is closed");
}

}  // namespace deboor::test
