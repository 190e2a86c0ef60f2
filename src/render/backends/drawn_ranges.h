#pragma once

#include "workspace/part_mesh.h"

namespace deboor {

/// Keeps track of the little that the hardware back end draws from the CPU's mesh: outlines and bands.
class DrawnRanges {
public:
    explicit DrawnRanges(bool hasBands) : hasBands_(hasBands) {}

    /// What the vertex buffers must fetch after these changes. The rest of them is never read.
    MeshChanges follow(const PartMesh& part, const MeshChanges& changes);

private:
    struct DrawnFace {
        bool isWhole = false;
        std::vector<IndexRange> vertices;  ///< In order, and counted from the face's first.
    };

    void addFace(const PartMesh& part, int object, MeshChanges& due);
    void addNodes(const PartMesh& part, const LatticeRegion& region, MeshChanges& due) const;

    bool hasBands_;
    std::vector<DrawnFace> faces_;
};

}  // namespace deboor
