#include "render/part_graphics.h"

#include "base/error.h"
#include "render/passes/cap_pass.h"
#include "render/renderer.h"

namespace deboor {

std::size_t PartGraphics::upload(const Scene& scene, const MeshUpdate& update) {
    const PartMesh& mesh = *update.mesh;
    const Backend kind = mesh.live.settings().backend;
    const bool isFresh = !backend_ || kind != backendKind_ || mesh.live.mesh().origin != buffers_.origin;
    const Damage all{.everything = true};
    const Damage& damage = isFresh ? all : update.damage;
    MeshChanges changes = isFresh ? MeshChanges{.everything = true} : update.changes;
    // New knots can leave a layout as it was, but not the spans that its samples lie in.
    changes.laidOut.insert(changes.laidOut.end(), damage.reshaped.begin(), damage.reshaped.end());
    if (isFresh) {
        if (const std::string reason = whyUnavailable(kind); !reason.empty())
            throw Error(ErrorKind::Unsupported, reason);
        backend_ = makeBackend(backendKind_ = kind, {buffers_, splines_, surfaces_, shaders_});
    }
    splines_.invalidate(damage);
    modeData_.invalidate(damage);
    nets_.invalidate(damage);
    solids_.invalidate(damage);

    std::size_t bytes = needsGpu(kind) ? splines_.sync(mesh.objects, mesh.live.mesh().origin, mesh.hull.diagonal()) : 0;
    if (needsGpu(kind) && !splines_.leftOut().empty()) {
        if (const std::string reason = whyUnavailable(kind, scene); !reason.empty())
            throw Error(ErrorKind::Unsupported, reason);
        fail(ErrorKind::Unsupported,
             "the {} back end cannot run: the control points do not fit into the driver's buffer textures",
             nameOf(kind));
    }
    bytes += backend_->upload(mesh, changes) + curves_.sync(mesh, damage) + objects_.sync(mesh.objects, damage);
    noteRanges(mesh.live.mesh(), changes);
    insideOut_ = mesh.insideOut;
    const bool hasGrown = hull_.min != mesh.hull.min || hull_.max != mesh.hull.max;
    hull_ = mesh.hull;
    if (isFresh) return bytes + place(scene);
    if (hasGrown) bounds_ = copies_.boundsOf(hull_);
    return bytes;
}

void PartGraphics::noteRanges(const Mesh& mesh, const MeshChanges& changes) {
    if (changes.everything) {
        ranges_ = mesh.parts;
        vertices_ = mesh.vertexCount();
        triangles_ = mesh.triangleCount();
        return;
    }
    for (const ObjectId id : changes.laidOut) {
        vertices_ = vertices_ - ranges_[id].vertices.count + mesh.parts[id].vertices.count;
        triangles_ = triangles_ - ranges_[id].triangles.count + mesh.parts[id].triangles.count;
        ranges_[id] = mesh.parts[id];
    }
}

std::size_t PartGraphics::place(const Scene& scene) {
    const std::size_t bytes = copies_.sync(scene, part_, buffers_.origin);
    copyCount_ = scene.copiesOf(part_).size();
    bounds_ = copies_.boundsOf(hull_);
    return bytes;
}

std::size_t PartGraphics::prepare(const PartMesh& mesh, const DrawOptions& options, bool holdsCurrentObject) {
    std::size_t bytes = 0;
    if (options.nets == NetDisplay::All || (options.nets == NetDisplay::Current && holdsCurrentObject))
        bytes += nets_.sync(mesh.objects, buffers_.origin);
    if (!modeData_.needsSplines(mesh.objects, options)) return bytes;
    bytes += splines_.sync(mesh.objects, buffers_.origin, hull_.diagonal());
    modeData_.prepare(mesh.objects, mesh.live.mesh(), options.mode, splines_);
    return bytes;
}

bool PartGraphics::enter(Frame& frame, int copy, ObjectId object) const {
    if (copies_.all().count == 0) return false;
    const int row = copy >= 0 && object < std::ssize(ranges_) ? copies_.rowOf(copy) : -1;
    frame.part = {&copies_, copies_.all(), row, row >= 0 ? object : -1, insideOut_, hull_, triangles_};
    objects_.bind();
    copies_.bind();
    return true;
}

void PartGraphics::drawFaces(Frame& frame) {
    const Mode wanted = frame.options.mode;
    if (isExact(wanted) && !modeData_.isPreparedFor(wanted)) frame.options.mode = Mode::Shaded;
    backend_->draw(frame);
    surfaces_.mendKnotLines(frame, ranges_);
    frame.options.mode = wanted;
}

void PartGraphics::drawCutSolids(Frame& frame) {
    if (!hasSolids()) return;
    solids_.bind();
    for (const IndexRange rows : rowsCutByPlane(frame)) {
        frame.part.rows = rows;
        drawFaces(frame);
    }
}

Mesh PartGraphics::readBack(const PartMesh& mesh, Frame* frame) {
    objects_.bind();
    if (frame != nullptr && !enter(*frame, -1, -1)) frame = nullptr;
    return backend_->readBack(mesh, frame);
}

}  // namespace deboor
