#pragma once

#include <map>

#include "tessellate/box_tree.h"
#include "tessellate/live_mesh.h"
#include "tessellate/view/curve_lines.h"

namespace deboor {

/// All that is drawn of one part, in the part's coordinates. Everything in it goes by ObjectId.
struct PartMesh {
    Document objects;  ///< As they were meshed; see Document::indexedById.
    LiveMesh live;
    std::map<ObjectId, Polylines> curves;
    BoxTree hulls;  ///< Round the control points of each object. Moving points only widens an object's.
    Box hull;       ///< Round all of those, and so round every face.
    /// Whether the faces look into the volume that they enclose, in a file that does not say which side is outside.
    bool insideOut = false;
    Box builtHull;     ///< The hull at the last full build.
    Box measuredHull;  ///< The hull when the model's size was last asked for.
};

/// A new PartMesh, and how it differs from the one before it.
struct MeshUpdate {
    int part = 0;
    std::shared_ptr<const PartMesh> mesh;
    Damage damage;
    MeshChanges changes;
    double milliseconds = 0;  ///< That the meshing took.
};

}  // namespace deboor
