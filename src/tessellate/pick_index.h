#pragma once

#include <optional>

#include "tessellate/mesh.h"

namespace deboor {

struct TriangleHit {
    double distance = 0;
    Vec2 parameters{0};  ///< Scaled to [0, 1], as in the mesh.
};

/// Boxes round runs of one face's triangles. They are measured when a ray first needs them, so edits pay nothing.
class PickIndex {
public:
    /// Vertices with scaled parameters between these corners have moved.
    void invalidate(glm::vec2 from, glm::vec2 to);
    /// The face's triangles from this one on have changed, or their number has.
    void invalidateFrom(std::uint32_t triangle);
    std::optional<TriangleHit> pick(const Mesh& mesh, IndexRange triangles, const Ray& ray, double nearerThan);

private:
    struct Chunk {
        Box box;
        glm::vec2 from{1};
        glm::vec2 to{0};
    };
    void refresh(const Mesh& mesh, IndexRange triangles);

    std::vector<Chunk> chunks_;
    Box box_;
    bool stale_ = true;
    glm::vec2 staleFrom_{1};  ///< These two enclose nothing until vertices move.
    glm::vec2 staleTo_{0};
};

}  // namespace deboor
