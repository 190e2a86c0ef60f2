#pragma once

#include <memory>
#include <optional>

#include "model/damage.h"
#include "model/document.h"
#include "tessellate/mesh.h"
#include "tessellate/settings.h"

namespace deboor {

struct FaceLayout;
class Shell;

/// The nodes of a face's lattice whose parameters lie in these ranges.
struct LatticeRegion {
    int object = 0;
    Interval inU;
    Interval inV;
};

/// The parts of a Mesh's arrays that a vertex buffer has to fetch again.
struct MeshChanges {
    bool everything = false;             ///< The origin or the arrays' sizes changed too; the rest is moot.
    std::vector<IndexRange> geometry;    ///< In positions and normals.
    std::vector<IndexRange> attributes;  ///< In parameters and objects.
    std::vector<IndexRange> triangles;
    std::vector<IndexRange> outline;
    std::vector<int> laidOut;             ///< The objects that have a new layout, or have lost theirs.
    std::vector<LatticeRegion> deferred;  ///< Left for a GPU back end to evaluate, and not in `geometry`.
};

struct MeshHit {
    int object = 0;
    Vec2 uv{0};  ///< In the face's own domain.
    Vec3 point{0};
    double distance = 0;
};

/// A mesh that follows a document through its edits and recomputes only what they touch. Its arrays can hold unused
/// stretches between the parts; triangles and segments there have equal indices, so drawing all of them is harmless.
class LiveMesh {
public:
    LiveMesh();
    LiveMesh(const LiveMesh& mesh);
    LiveMesh(LiveMesh&&) noexcept;
    LiveMesh& operator=(LiveMesh&&) noexcept;
    ~LiveMesh();

    const Mesh& mesh() const;
    const MeshSettings& settings() const;
    const FaceLayout& layout(int object) const;
    /// The plans, borders and seams that the layouts were made from.
    const Shell& shell() const;
    /// With Backend::Compute, the lattices' positions and normals are left unwritten. This gives the arrays to put them
    /// in,
    Mesh& meshToComplete();
    /// and this evaluates on the CPU what these changes have left out.
    void complete(const Document& document, const MeshChanges& changes);
    /// Before a rebuild: leaves them unwritten with Backend::Hardware too.
    void deferForHardware();

    /// Recomputes all, reusing the arrays. If it throws Error, the mesh and settings are as they were.
    MeshChanges rebuild(const Document& document, const MeshSettings& settings);
    /// The same, with the numbers that messages call the objects by.
    MeshChanges rebuild(const Document& document, const MeshSettings& settings, std::vector<int> numbers);
    /// A reshaped object may also have turned from a face into a curve or a vacancy, or back.
    MeshChanges update(const Document& document, const Damage& damage);

    /// The nearest visible triangle along the ray.
    std::optional<MeshHit> pick(const Document& document, const Ray& ray) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace deboor
