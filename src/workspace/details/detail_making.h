#pragma once

#include "workspace/details/detail.h"
#include "workspace/part_mesh.h"

namespace deboor {

/// What choosing a part's levels takes, for when its mesh is away being edited.
struct PartFacts {
    Box hull;
    double tolerance = 0;
    double error = 0;  ///< The most that the mesh strays, gaps in the model aside.
    std::size_t triangles = 0;
    std::size_t copies = 0;

    PartFacts() = default;
    PartFacts(const PartMesh& mesh, std::size_t copyCount);
};

/// How a whole part is brought to a tolerance.
enum class Treatment {
    Kept,      ///< Its mesh serves, but for the knot lines.
    Remeshed,  ///< Finer or coarser.
    Gathered,  ///< It looks so small that whole faces go.
};
Treatment treatmentFor(const PartFacts& part, double tolerance);

struct DetailOrder {
    std::shared_ptr<const PartMesh> mesh;
    PartFacts facts;
    Sight sight;  ///< In the part. One with sides asks for a close-up.
    bool knotLines = false;
    /// A finer mesh than the part's, that an earlier close-up of the same shape started from.
    std::shared_ptr<const LiveMesh> foundation;
};

/// Null if the part's own mesh serves. It may fill in the order's foundation. Throws Error for too many vertices.
std::shared_ptr<const Detail> makeDetail(DetailOrder& order);

}  // namespace deboor
