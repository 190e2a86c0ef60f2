#pragma once

#include "model/scene.h"
#include "render/gl/gl_objects.h"
#include "tessellate/mesh.h"

namespace deboor {

/// Copies of one part, for shaders/copies.glsl. Those that mirror come last, since they are drawn with the
/// other winding.
class CopyTable {
public:
    /// Takes the visible ones of these copies, which are in order. `origin` is that of the mesh. Returns the bytes
    /// uploaded.
    std::size_t sync(const Scene& scene, std::span<const int> copies, const Vec3& origin);
    void bind() const;

    IndexRange all() const { return {0, static_cast<std::uint32_t>(copies_.size())}; }
    std::uint32_t firstMirrored() const { return firstMirrored_; }
    /// Of one of the scene's copies; -1 if it is hidden, or of another part.
    int rowOf(int copy) const;
    /// Of the placements from x up to y: the rows that do not mirror, and those that do.
    std::array<IndexRange, 2> rowsOfPlacements(glm::ivec2 placements) const;
    /// Where the first row puts the origin, in the model.
    const Vec3& anchor() const { return anchor_; }
    const Transform& transformOf(std::uint32_t row) const { return transforms_[row]; }
    /// Round all rows' copies of a box in the part.
    Box boundsOf(const Box& inPart) const;

private:
    struct Row {
        std::array<glm::vec4, 3> matrix;  ///< By rows, from offsets from the origin to offsets from the anchor.
        glm::vec3 colour;
        float placement;

        bool operator==(const Row&) const = default;
    };

    std::vector<int> copies_;
    std::vector<Transform> transforms_;
    std::vector<Row> rows_;
    std::uint32_t firstMirrored_ = 0;
    Vec3 anchor_{0};
    GpuBuffer buffer_;
    Texture texture_;
};

}  // namespace deboor
