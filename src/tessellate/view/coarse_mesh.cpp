#include "tessellate/view/coarse_mesh.h"

#include <array>
#include <span>
#include <unordered_map>

#include "base/task.h"

namespace deboor {
namespace {

/// Balls of radius `reach` or less that grow to hold the points, in a grid for finding them.
class Gatherings {
public:
    Gatherings(const Box& box, double reach)
        : corner_(box.min),
          reach_(reach),
          side_(std::max(4 * reach, box.diagonal() / kMostCellsAcross)),
          cells_(glm::ivec3((box.max - box.min) / side_) + 1),
          firstIn_(static_cast<std::size_t>(cells_.x) * cells_.y * cells_.z, -1) {}

    void cover(const Vec3& point) {
        int best = -1;
        double least = reach_;
        forEachNear(point, [&](int i) {
            const double radius = (glm::distance(point, places_[i].point) + places_[i].radius) / 2;
            if (radius > least) return;
            least = radius;
            best = i;
        });
        if (best < 0) {
            int& first = firstIn_[indexOf(cellOf(point))];
            places_.push_back({point, 0, first});
            first = static_cast<int>(places_.size()) - 1;
        } else if (Place& ball = places_[best]; least > ball.radius) {
            ball.point += (least - ball.radius) * glm::normalize(point - ball.point);
            ball.radius = least;
        }
    }

    /// Of a point that has been covered.
    int nearest(const Vec3& point) const {
        int best = 0;
        double least = kInfinity;
        forEachNear(point, [&](int i) {
            const double distance = glm::distance(point, places_[i].point);
            if (distance >= least) return;
            least = distance;
            best = i;
        });
        return best;
    }

    const Vec3& operator[](int place) const { return places_[place].point; }

private:
    static constexpr double kMostCellsAcross = 128;

    struct Place {
        Vec3 point;
        double radius;
        int next;  ///< In the cell of its first point.
    };

    /// Every ball that could hold the point, and some more.
    template <typename Visit>
    void forEachNear(const Vec3& point, Visit visit) const {
        constexpr double kDiameterAndRounding = 2.001;
        const glm::ivec3 low = cellOf(point - kDiameterAndRounding * reach_);
        const glm::ivec3 high = cellOf(point + kDiameterAndRounding * reach_);
        for (int x = low.x; x <= high.x; ++x) {
            for (int y = low.y; y <= high.y; ++y) {
                for (int z = low.z; z <= high.z; ++z) {
                    for (int i = firstIn_[indexOf({x, y, z})]; i >= 0; i = places_[i].next) visit(i);
                }
            }
        }
    }

    glm::ivec3 cellOf(const Vec3& point) const {
        return glm::clamp(glm::ivec3((point - corner_) / side_), glm::ivec3(0), cells_ - 1);
    }
    int indexOf(glm::ivec3 cell) const { return (cell.x * cells_.y + cell.y) * cells_.z + cell.z; }

    Vec3 corner_;
    double reach_;
    double side_;
    glm::ivec3 cells_;
    std::vector<int> firstIn_;
    std::vector<Place> places_;
};

template <typename Visit>
void forEachVertexInUse(const Mesh& mesh, Visit visit) {
    for (const MeshPart& part : mesh.parts) {
        checkCancelled();
        for (std::uint32_t vertex = part.vertices.first; vertex < part.vertices.end(); ++vertex) visit(vertex);
    }
}

}  // namespace

Mesh gatherVertices(const Mesh& mesh, double reach) {
    // A rod has to keep some width, or nothing of it would be drawn.
    constexpr double kShareOfWidth = 0.2;
    Box box;
    forEachVertexInUse(mesh, [&](std::uint32_t vertex) { box.add(Vec3(mesh.positions[vertex])); });
    if (box.diagonal() == 0) return mesh;
    std::array extents{box.max.x - box.min.x, box.max.y - box.min.y, box.max.z - box.min.z};
    std::ranges::sort(extents);
    Gatherings gatherings(box, std::min(reach, kShareOfWidth * extents[1]));
    forEachVertexInUse(mesh, [&](std::uint32_t vertex) { gatherings.cover(mesh.positions[vertex]); });
    std::vector<int> placeOf(mesh.positions.size());
    forEachVertexInUse(mesh,
                       [&](std::uint32_t vertex) { placeOf[vertex] = gatherings.nearest(mesh.positions[vertex]); });

    Mesh coarse{.origin = mesh.origin};
    std::unordered_map<std::uint32_t, std::uint32_t> kept;
    const auto keep = [&](std::uint32_t vertex) {
        const auto [entry, isNew] = kept.try_emplace(vertex, static_cast<std::uint32_t>(kept.size()));
        if (isNew) {
            coarse.positions.push_back(gatherings[placeOf[vertex]]);
            coarse.normals.push_back(mesh.normals[vertex]);
            coarse.parameters.push_back(mesh.parameters[vertex]);
            coarse.objects.push_back(mesh.objects[vertex]);
        }
        return entry->second;
    };
    MeshPart last;
    for (const MeshPart& part : mesh.parts) {
        for (const glm::uvec3& corners :
             std::span(mesh.triangles).subspan(part.triangles.first, part.triangles.count)) {
            const glm::ivec3 at(placeOf[corners.x], placeOf[corners.y], placeOf[corners.z]);
            if (at.x != at.y && at.y != at.z && at.z != at.x)
                coarse.triangles.push_back({keep(corners.x), keep(corners.y), keep(corners.z)});
        }
        for (const glm::uvec2& ends : std::span(mesh.outline).subspan(part.outline.first, part.outline.count)) {
            if (placeOf[ends.x] != placeOf[ends.y]) coarse.outline.push_back({keep(ends.x), keep(ends.y)});
        }
        const auto since = [](IndexRange before, std::size_t end) {
            return IndexRange{before.end(), static_cast<std::uint32_t>(end) - before.end()};
        };
        coarse.parts.push_back(last = {since(last.vertices, kept.size()),
                                       since(last.triangles, coarse.triangles.size()),
                                       since(last.outline, coarse.outline.size())});
    }
    return coarse;
}

}  // namespace deboor
