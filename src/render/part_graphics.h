#pragma once

#include "render/backends/backend.h"
#include "render/detail_graphics.h"
#include "render/passes/net_pass.h"
#include "render/tables/object_table.h"
#include "render/tables/solid_table.h"

namespace deboor {

/// All that the GPU holds of one part. It keeps no reference to a mesh that it was given.
class PartGraphics {
public:
    /// `part` is its index in the scene.
    PartGraphics(int part, ShaderLibrary& shaders) : part_(part), shaders_(shaders) {}

    /// These return the bytes uploaded. After an Error from one, the graphics are of no more use.
    std::size_t upload(const Scene& scene, const MeshUpdate& update, bool patchesFollowView);
    std::size_t place(const Scene& scene);
    std::size_t prepare(const PartMesh& mesh, const DrawOptions& options, bool holdsCurrentObject);
    std::size_t prepareCaps(const PartMesh& mesh, const std::shared_ptr<const Topology>& bodies) {
        return solids_.sync(mesh.objects, bodies);
    }
    /// From now on draws these copies, at these levels. With null, it draws all copies from the part's own mesh.
    std::size_t show(const Scene& scene, const std::vector<Showing>* showings);
    /// Starts the GPU's share of the work that the last upload brought.
    void tessellate() { backend_->tessellate(); }

    /// Binds the part's tables and makes it the frame's part. False if it has no visible copy.
    /// `copy` and `object` are the current ones, of any part.
    bool enter(Frame& frame, int copy, ObjectId object) const;
    void drawFaces(Frame& frame);
    /// For CapPass: drawFaces for the copies that the clipping plane cuts, if the part has solids.
    void drawCutSolids(Frame& frame);
    void drawTransparentFaces(Frame& frame) {
        if (hasTransparentFaces()) drawFaces(frame);
    }
    void drawOutlines(Frame& frame);
    void drawCurves(Frame& frame);
    void drawNets(Frame& frame) const { nets_.draw(frame); }
    Mesh readBack(const PartMesh& mesh, Frame* frame);

    bool hasPatches() const { return backendKind_ == Backend::Hardware; }
    bool hasSolids() const { return solids_.hasSolids(); }
    bool hasTransparentFaces() const { return objects_.hasTransparentFaces() && copies_.all().count > 0; }
    /// Holds every visible copy, in the model.
    const Box& bounds() const { return bounds_; }
    /// The faces that the shaders cannot evaluate.
    const std::set<ObjectId>& facesByVertex() const { return splines_.leftOut(); }
    /// These two count every copy that is drawn.
    std::size_t vertices() const;
    std::size_t triangles() const;
    std::size_t meshBytes() const { return buffers_.bytes(); }
    std::size_t gpuBytes() const;

private:
    /// Copies that are drawn alike.
    struct Batch {
        Showing showing;
        std::shared_ptr<DetailGraphics> detail;
        CopyTable copies;        ///< For the part's own mesh.
        CopyTable detailCopies;  ///< The same, from the detail's origin.

        std::size_t detailTriangles() const;
    };

    /// What a batch draws of its detail, and of the part's own mesh.
    struct Sources {
        bool detail = false;
        bool own = true;
    };
    enum class Drawing { Faces, Outlines, Curves };

    Sources sourcesOf(const Batch& batch, Drawing drawing) const;
    /// Calls draw with frame.part set up for each mesh. The batch is null for the part's own.
    void forEachMesh(Frame& frame, Drawing drawing, const std::function<void(const Batch*)>& draw);
    void drawFacesOf(Frame& frame, const Batch* batch);
    void noteRanges(const Mesh& mesh, const MeshChanges& changes);

    int part_;
    ShaderLibrary& shaders_;
    MeshBuffers buffers_;
    ObjectTable objects_;
    SolidTable solids_;
    CopyTable copies_;
    SplineTable splines_;
    ModeData modeData_;
    SurfacePass surfaces_{buffers_, splines_, modeData_};
    OutlinePass outlines_{buffers_};
    CurvePass curves_;
    NetPass nets_;
    Backend backendKind_ = Backend::Cpu;
    Patches patches_ = Patches::Fixed;
    std::unique_ptr<TessellationBackend> backend_;

    bool followsView_ = false;
    std::vector<std::unique_ptr<Batch>> batches_;

    std::vector<MeshPart> ranges_;  ///< As Mesh::parts.
    std::size_t vertices_ = 0;
    std::size_t triangles_ = 0;
    std::size_t copyCount_ = 0;
    Box hull_;
    Box bounds_;
    bool insideOut_ = false;
};

}  // namespace deboor
