#pragma once

#include <map>
#include <memory>

#include "model/document.h"
#include "tessellate/mesh.h"
#include "tessellate/view/curve_lines.h"

namespace deboor {

/// A part as one view needs it, drawn in place of some or all of its PartMesh. Everything in it goes by ObjectId.
struct Detail {
    Mesh mesh;
    std::vector<glm::vec3> knotOffsets;  ///< See RefinedMesh.
    std::map<ObjectId, Polylines> curves;
    std::vector<std::uint8_t> replaces;  ///< 1 for each object that it stands for.
    /// Those that may show in the view that it was made for. They come first, so a close-up's are in no order by face.
    std::size_t trianglesInSight = 0;
    bool hasAllFaces = false;
    bool isCloseUp = false;   ///< It serves one copy in one view. Any other serves all copies at about one size.
    bool isGathered = false;  ///< See gatherVertices.
    double fineness = 1;      ///< The error of the PartMesh, over its own tolerance.

    std::size_t bytes() const;
};

std::size_t bytesOf(const Mesh& mesh);

/// Copies of one part that are drawn alike.
struct Showing {
    std::shared_ptr<const Detail> detail;  ///< Null for the PartMesh alone.
    std::vector<int> copies;               ///< In order.
    bool needsOtherFaces = true;           ///< Whether a face that the detail lacks may be in view.
    bool isBehind = false;  ///< The view has moved since the close-up was made, so any of its triangles may show.

    bool operator==(const Showing&) const = default;
};

}  // namespace deboor
