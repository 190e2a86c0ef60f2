#include "analysis/mesh_error.h"

#include <cmath>
#include <queue>

#include "analysis/closest_point.h"
#include "spline/de_boor.h"
#include "spline/projection.h"

namespace deboor {
namespace {

constexpr std::size_t kScatteredTriangles = 20'000;
constexpr std::size_t kBentTriangles = 5'000;
constexpr std::size_t kWorstTriangles = 100;  ///< Measured again, on a fine lattice.
constexpr int kFineLattice = 12;

/// Keeps the triangles of the highest scores.
class Shortlist {
public:
    explicit Shortlist(std::size_t length) : length_(length) {}

    void offer(std::uint32_t triangle, double score) {
        if (entries_.size() == length_ && score <= entries_.top().first) return;
        entries_.emplace(score, triangle);
        if (entries_.size() > length_) entries_.pop();
    }

    std::vector<std::uint32_t> take() {
        std::vector<std::uint32_t> triangles;
        for (; !entries_.empty(); entries_.pop()) triangles.push_back(entries_.top().second);
        return triangles;
    }

private:
    using Entry = std::pair<double, std::uint32_t>;
    std::size_t length_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> entries_;
};

/// In proportion to the sag of the worst edge, as the normals at its ends predict it.
double bendOf(const Mesh& mesh, const glm::uvec3& corners) {
    double bend = 0;
    for (int i = 0; i < 3; ++i) {
        const std::uint32_t from = corners[i];
        const std::uint32_t to = corners[(i + 1) % 3];
        const Vec3 edge = mesh.positions[to] - mesh.positions[from];
        bend = std::max(bend, std::abs(glm::dot(edge, Vec3(mesh.normals[from]))) +
                                  std::abs(glm::dot(edge, Vec3(mesh.normals[to]))));
    }
    return bend;
}

std::vector<std::uint32_t> trianglesToMeasure(const Mesh& mesh) {
    // Steps of the golden ratio never fall into step with the rows of a grid.
    constexpr double kGoldenStep = 0.6180339887498949;
    const double share = 1.0 * kScatteredTriangles / static_cast<double>(mesh.triangles.size() + 1);
    std::vector<std::uint32_t> chosen;
    Shortlist bent(kBentTriangles);
    for (const MeshPart& part : mesh.parts) {
        for (std::uint32_t triangle = part.triangles.first; triangle < part.triangles.end(); ++triangle) {
            if (glm::fract(triangle * kGoldenStep) < share) {
                chosen.push_back(triangle);
            } else {
                bent.offer(triangle, bendOf(mesh, mesh.triangles[triangle]));
            }
        }
    }
    for (const std::uint32_t triangle : bent.take()) chosen.push_back(triangle);
    return chosen;
}

/// The barycentric coordinates that cut each edge into `steps`.
std::vector<Vec3> triangleLattice(int steps) {
    std::vector<Vec3> lattice;
    for (int i = 0; i <= steps; ++i) {
        for (int j = 0; i + j <= steps; ++j) lattice.push_back(Vec3(i, j, steps - i - j) / (1.0 * steps));
    }
    return lattice;
}

/// Only a result over `known` is sure not to be too large.
double triangleError(const Mesh& mesh, const Document& document, std::uint32_t triangle,
                     const std::vector<Vec3>& lattice, double known = kInfinity) {
    constexpr double kTowardACorner = 0.9;
    const glm::uvec3 corners = mesh.triangles[triangle];
    const Surface& surface = document[static_cast<int>(mesh.objects[corners.x])].face()->surface;
    double error = 0;
    for (const Vec3& shares : lattice) {
        Vec3 point = mesh.origin;
        Vec2 fractions(0);
        for (int i = 0; i < 3; ++i) {
            point += shares[i] * Vec3(mesh.positions[corners[i]]);
            fractions += shares[i] * Vec2(mesh.parameters[corners[i]]);
        }
        const auto descendFrom = [&](Vec2 start) {
            const Vec2 foot =
                project(surface, point, {surface.u().domain().at(start.x), surface.v().domain().at(start.y)});
            return glm::distance(evaluate(surface, foot.x, foot.y), point);
        };
        double distance = descendFrom(fractions);
        // A descent stalls at a crease or a fold, so a breach of the tolerance gets a wider search.
        const auto isBreach = [&] { return mesh.achievedTolerance > 0 && distance > std::max(error, mesh.tolerance); };
        for (int i = 0; i < 3 && isBreach(); ++i)
            distance =
                std::min(distance, descendFrom(glm::mix(fractions, Vec2(mesh.parameters[corners[i]]), kTowardACorner)));
        if (isBreach() && distance > known) distance = std::min(distance, closestPoint(Face{surface}, point).distance);
        error = std::max(error, distance);
    }
    return error;
}

}  // namespace

double measureMeshError(const Mesh& mesh, const Document& document) {
    const std::vector<Vec3> coarse{{0.5, 0.5, 0}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, Vec3(1.0 / 3)};
    Shortlist worst(kWorstTriangles);
    for (const std::uint32_t triangle : trianglesToMeasure(mesh)) {
        worst.offer(triangle, triangleError(mesh, document, triangle, coarse));
    }
    const std::vector<Vec3> fine = triangleLattice(kFineLattice);
    double error = 0;
    for (const std::uint32_t triangle : worst.take()) {
        error = std::max(error, triangleError(mesh, document, triangle, fine, error));
    }
    return error;
}

}  // namespace deboor
