#pragma once

#include "tessellate/face_layout.h"
#include "tessellate/trimmed/boundary.h"

namespace deboor {

/// Sorts a plan's cells into the core, which lies well inside the boundary and needs no triangulating, and the rest.
/// Cell (row, column) has node (row, column) as its lowest corner.
class CellMap {
public:
    /// `coordinates` are those of the boundary's vertices in the plan. `sense` is -1 if its loops run the wrong way.
    CellMap(const Plan& plan, const std::vector<BoundaryVertex>& boundary, const std::vector<Vec2>& coordinates,
            int sense);

    int rows() const { return rows_; }
    int columns() const { return columns_; }
    /// Whether the node is a vertex: inside the boundary, and not so near it as to make slivers.
    bool keeps(int row, int column) const { return (flags_[index(row, column)] & Kept) != 0; }
    /// Whether the node is inside the boundary and still no vertex: too near to it, or where loops overlap.
    bool skips(int row, int column) const { return rows_ > 0 && (flags_[index(row, column)] & Skipped) != 0; }
    bool isCore(int row, int column) const { return (flags_[index(row, column)] & Core) != 0; }
    /// For a kept node: whether any cell round it is outside the core.
    bool isOnRim(int row, int column) const {
        return !(isCore(row, column) && isCore(row - 1, column) && isCore(row, column - 1) &&
                 isCore(row - 1, column - 1));
    }

    /// Fills in the lattice, with the kept nodes, and the strips of the core.
    void writeCore(FaceLayout& layout);
    /// The vertex that writeCore gave a node. On a crease, `before` chooses the side.
    std::uint32_t vertexOf(const Lattice& lattice, int row, int column, glm::bvec2 before) const;

private:
    enum Flag : std::uint8_t { Kept = 1, Crowded = 2, Cut = 4, Core = 8, Skipped = 16 };

    std::size_t index(int row, int column) const { return static_cast<std::size_t>(row) * columns_ + column; }
    /// `start` is `from` in the plan's coordinates.
    void markSegment(Vec2 from, Vec2 to, Vec2 start);
    void markInside(const std::vector<BoundaryVertex>& boundary, const std::vector<Vec2>& coordinates, int sense);
    int sampleOf(int axis, int line, bool before) const;

    const Plan& plan_;
    int rows_;
    int columns_;
    std::vector<std::uint8_t> flags_;
    std::array<std::vector<int>, 2>
        firstSample_;  ///< Of each line in the lattice, where a crease has two; then the count.
};

}  // namespace deboor
