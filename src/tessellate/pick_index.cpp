#include "tessellate/pick_index.h"

namespace deboor {
namespace {

constexpr std::uint32_t kChunkTriangles = 128;

bool rayMeets(const Box& box, const Ray& ray, double nearerThan) {
    if (box.empty()) return false;
    Interval inside{0, nearerThan};
    for (int i = 0; i < 3; ++i) {
        if (ray.direction[i] == 0) {
            if (ray.origin[i] < box.min[i] || ray.origin[i] > box.max[i]) return false;
            continue;
        }
        const double a = (box.min[i] - ray.origin[i]) / ray.direction[i];
        const double b = (box.max[i] - ray.origin[i]) / ray.direction[i];
        inside = {std::max(inside.min, std::min(a, b)), std::min(inside.max, std::max(a, b))};
    }
    return inside.min <= inside.max * (1 + 1e-12);
}

/// Moller and Trumbore, "Fast, minimum storage ray-triangle intersection", with slack so that no ray slips between.
std::optional<TriangleHit> hitTriangle(const Mesh& mesh, const glm::uvec3& corners, const Ray& ray) {
    constexpr double kSlack = 1e-9;
    const Vec3 a = mesh.positions[corners.x];
    const Vec3 ab = Vec3(mesh.positions[corners.y]) - a;
    const Vec3 ac = Vec3(mesh.positions[corners.z]) - a;
    const Vec3 across = glm::cross(ray.direction, ac);
    const double determinant = glm::dot(ab, across);
    if (determinant == 0) return std::nullopt;
    const Vec3 up = glm::cross(ray.origin - a, ab);
    const double b = glm::dot(ray.origin - a, across) / determinant;
    const double c = glm::dot(ray.direction, up) / determinant;
    const double distance = glm::dot(ac, up) / determinant;
    if (b < -kSlack || c < -kSlack || b + c > 1 + kSlack || distance < 0) return std::nullopt;
    const auto uv = [&](int corner) { return Vec2(mesh.parameters[corners[corner]]); };
    return TriangleHit{distance, glm::clamp((1 - b - c) * uv(0) + b * uv(1) + c * uv(2), 0.0, 1.0)};
}

IndexRange chunkOf(IndexRange triangles, std::uint32_t chunk) {
    return {triangles.first + chunk * kChunkTriangles,
            std::min(kChunkTriangles, triangles.count - chunk * kChunkTriangles)};
}

}  // namespace

void PickIndex::invalidate(glm::vec2 from, glm::vec2 to) {
    staleFrom_ = glm::min(staleFrom_, from);
    staleTo_ = glm::max(staleTo_, to);
    stale_ = true;
}

void PickIndex::invalidateFrom(std::uint32_t triangle) {
    chunks_.resize(std::min<std::size_t>(chunks_.size(), triangle / kChunkTriangles));
    stale_ = true;
}

void PickIndex::refresh(const Mesh& mesh, IndexRange triangles) {
    const std::size_t known = chunks_.size();
    chunks_.resize((triangles.count + kChunkTriangles - 1) / kChunkTriangles);
    box_ = {};
    for (std::uint32_t i = 0; i < chunks_.size(); ++i) {
        Chunk& chunk = chunks_[i];
        if (i >= known || (chunk.from.x <= staleTo_.x && chunk.from.y <= staleTo_.y && chunk.to.x >= staleFrom_.x &&
                           chunk.to.y >= staleFrom_.y)) {
            chunk = {};
            const IndexRange range = chunkOf(triangles, i);
            for (std::uint32_t triangle = range.first; triangle < range.end(); ++triangle) {
                for (int corner = 0; corner < 3; ++corner) {
                    const std::uint32_t vertex = mesh.triangles[triangle][corner];
                    chunk.box.add(Vec3(mesh.positions[vertex]));
                    chunk.from = glm::min(chunk.from, mesh.parameters[vertex]);
                    chunk.to = glm::max(chunk.to, mesh.parameters[vertex]);
                }
            }
        }
        box_.add(chunk.box);
    }
    stale_ = false;
    staleFrom_ = glm::vec2(1);
    staleTo_ = glm::vec2(0);
}

std::optional<TriangleHit> PickIndex::pick(const Mesh& mesh, IndexRange triangles, const Ray& ray, double nearerThan) {
    if (stale_) refresh(mesh, triangles);
    const Ray local{ray.origin - mesh.origin, ray.direction};
    std::optional<TriangleHit> nearest;
    if (!rayMeets(box_, local, nearerThan)) return nearest;
    for (std::uint32_t i = 0; i < chunks_.size(); ++i) {
        if (!rayMeets(chunks_[i].box, local, nearerThan)) continue;
        const IndexRange range = chunkOf(triangles, i);
        for (std::uint32_t triangle = range.first; triangle < range.end(); ++triangle) {
            const std::optional<TriangleHit> hit = hitTriangle(mesh, mesh.triangles[triangle], local);
            if (!hit || hit->distance >= nearerThan) continue;
            nearest = hit;
            nearerThan = hit->distance;
        }
    }
    return nearest;
}

}  // namespace deboor
