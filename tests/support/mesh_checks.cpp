#include "support/mesh_checks.h"

#include <array>
#include <map>

#include "spline/de_boor.h"
#include "spline/projection.h"

namespace deboor::test {

namespace {

double distanceToTriangle(const Vec3& point, const std::array<Vec3, 3>& corners) {
    const Vec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    double toEdges = kInfinity;
    bool above = normal != Vec3(0);
    for (int i = 0; i < 3; ++i) {
        const Vec3& next = corners[(i + 1) % 3];
        toEdges = std::min(toEdges, distanceToSegment(point, corners[i], next));
        above = above && glm::dot(glm::cross(next - corners[i], point - corners[i]), normal) >= 0;
    }
    return above ? std::abs(glm::dot(point - corners[0], glm::normalize(normal))) : toEdges;
}

/// Evenly through each span, and ever closer to its ends, where far weights put the shape.
std::vector<double> searchingSamples(const KnotVector& knots) {
    std::vector<double> samples = spanSamples(knots, 5, 100);
    const std::vector<double> breaks = knots.breakpoints();
    for (std::size_t i = 1; i < breaks.size(); ++i) {
        for (const double share : {3e-2, 2e-3, 1e-4, 3e-6}) {
            for (const double fraction : {share, 1 - share})
                samples.push_back(Interval{breaks[i - 1], breaks[i]}.at(fraction));
        }
    }
    return samples;
}

}  // namespace

MeshFacts factsOf(const Mesh& mesh) {
    MeshFacts facts;
    std::map<std::array<float, 3>, int> welded;
    std::vector<int> ids;
    for (const glm::vec3& p : mesh.positions)
        ids.push_back(welded.try_emplace({p.x, p.y, p.z}, welded.size()).first->second);
    std::vector<std::array<int, 3>> edges;
    for (const glm::uvec3& t : mesh.triangles) {
        if (t.x == t.y) continue;
        const Vec3 twice = glm::cross(mesh.point(t.y) - mesh.point(t.x), mesh.point(t.z) - mesh.point(t.x));
        facts.area += glm::length(twice) / 2;
        facts.volume += glm::dot(Vec3(mesh.positions[t.x]), twice) / 6;
        bool backward = true;
        for (int i = 0; i < 3; ++i) {
            const int a = ids[t[i]];
            const int b = ids[t[(i + 1) % 3]];
            facts.box.add(mesh.point(t[i]));
            facts.flat += a == b ? 1 : 0;
            backward = backward && glm::dot(twice, Vec3(mesh.normals[t[i]])) < 0;
            if (a != b) edges.push_back({std::min(a, b), std::max(a, b), a < b ? 1 : -1});
        }
        facts.backwardArea += backward ? glm::length(twice) / 2 : 0;
    }
    std::sort(edges.begin(), edges.end());
    for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
        int balance = 0;
        for (; end < edges.size() && edges[end][0] == edges[first][0] && edges[end][1] == edges[first][1]; ++end)
            balance += edges[end][2];
        facts.openEdges += balance != 0 ? 1 : 0;
        facts.crowdedEdges += end - first > 2 ? 1 : 0;
    }
    return facts;
}

double worstDistance(const Mesh& mesh, const Document& document, int steps) {
    double worst = 0;
    for (const glm::uvec3& t : mesh.triangles) {
        if (t.x == t.y) continue;
        const Surface& surface = document[static_cast<int>(mesh.objects[t.x])].face()->surface;
        const auto uvOf = [&](int i) {
            return Vec2(surface.u().domain().at(mesh.parameters[t[i]].x),
                        surface.v().domain().at(mesh.parameters[t[i]].y));
        };
        for (int i = 0; i <= steps; ++i) {
            for (int j = 0; i + j <= steps; ++j) {
                const Vec3 share = Vec3(i, j, steps - i - j) / (1.0 * steps);
                const Vec3 point = share.x * mesh.point(t.x) + share.y * mesh.point(t.y) + share.z * mesh.point(t.z);
                const Vec2 start = share.x * uvOf(0) + share.y * uvOf(1) + share.z * uvOf(2);
                const auto distanceAt = [&](Vec2 uv) { return glm::distance(point, evaluate(surface, uv.x, uv.y)); };
                double distance = distanceAt(start);
                // A descent can stall at a crease, a pole or a fold, so the corners are tried as starts too.
                for (int k = -1; k < 3 && distance > worst; ++k)
                    distance = std::min(
                        distance, distanceAt(project(surface, point, k < 0 ? start : glm::mix(start, uvOf(k), 0.9))));
                worst = std::max(worst, distance);
            }
        }
    }
    return worst;
}

double farthestFromMesh(const Surface& surface, const Mesh& mesh) {
    double worst = 0;
    for (const double u : searchingSamples(surface.u())) {
        for (const double v : searchingSamples(surface.v())) {
            const Vec3 point = evaluate(surface, u, v);
            double nearest = kInfinity;
            for (auto t = mesh.triangles.begin(); t != mesh.triangles.end() && nearest > worst; ++t)
                nearest = std::min(nearest,
                                   distanceToTriangle(point, {mesh.point(t->x), mesh.point(t->y), mesh.point(t->z)}));
            worst = std::max(worst, nearest);
        }
    }
    return worst;
}

}  // namespace deboor::test
