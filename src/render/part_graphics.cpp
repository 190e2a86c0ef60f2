#include "render/part_graphics.h"

#include <utility>

#include "base/error.h"
#include "model/trims.h"
#include "render/passes/cap_pass.h"
#include "render/renderer.h"

namespace deboor {
namespace {

bool hasTrimmedFace(const Document& objects) {
    for (int id = 0; id < objects.size(); ++id) {
        if (objects[id].face() != nullptr && isTrimmed(*objects[id].face())) return true;
    }
    return false;
}

}  // namespace

std::size_t PartGraphics::upload(const Scene& scene, const MeshUpdate& update, bool patchesFollowView) {
    const PartMesh& mesh = *update.mesh;
    const Backend kind = mesh.live.settings().backend;
    Patches patches = patches_;
    if (kind != Backend::Hardware || mesh.live.settings().grid || !patchesFollowView) {
        patches = Patches::Fixed;
    } else if (patches == Patches::Fixed || update.damage.everything || !update.damage.reshaped.empty()) {
        patches = hasTrimmedFace(mesh.objects) ? Patches::Cells : Patches::Spans;
    }
    const bool isFresh =
        !backend_ || kind != backendKind_ || patches != patches_ || mesh.live.mesh().origin != buffers_.origin;
    const Damage all{.everything = true};
    const Damage& damage = isFresh ? all : update.damage;
    MeshChanges changes = isFresh ? MeshChanges{.everything = true} : update.changes;
    // New knots can leave a layout as it was, but not the spans that its samples lie in.
    changes.laidOut.insert(changes.laidOut.end(), damage.reshaped.begin(), damage.reshaped.end());
    if (isFresh) {
        if (const std::string reason = whyUnavailable(kind); !reason.empty())
            throw Error(ErrorKind::Unsupported, reason);
        backend_ = makeBackend(backendKind_ = kind, {buffers_, splines_, surfaces_, shaders_, patches_ = patches});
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
    if (damage.everything) {
        // Details go by the ids and the origin of one build.
        batches_.clear();
        followsView_ = false;
    }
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
    const std::size_t bytes = copies_.sync(scene, scene.copiesOf(part_), buffers_.origin);
    copyCount_ = scene.copiesOf(part_).size();
    bounds_ = copies_.boundsOf(hull_);
    return bytes;
}

std::size_t PartGraphics::show(const Scene& scene, const std::vector<Showing>* showings) {
    std::vector<std::unique_ptr<Batch>> old = std::exchange(batches_, {});
    followsView_ = false;
    if (showings == nullptr) return 0;
    std::map<const Detail*, std::shared_ptr<DetailGraphics>> uploaded;
    for (const auto& batch : old) uploaded[batch->showing.detail.get()] = batch->detail;
    old.resize(showings->size());
    std::size_t bytes = 0;
    for (std::size_t i = 0; i < old.size(); ++i) {
        if (!old[i]) old[i] = std::make_unique<Batch>();
        Batch& batch = *old[i];
        batch.showing = (*showings)[i];
        const std::shared_ptr<const Detail>& detail = batch.showing.detail;
        if (detail && !uploaded[detail.get()]) {
            uploaded[detail.get()] = std::make_shared<DetailGraphics>(detail, splines_, modeData_);
            bytes += uploaded[detail.get()]->gpuBytes();
        }
        batch.detail = uploaded[detail.get()];
        bytes += batch.copies.sync(scene, batch.showing.copies, buffers_.origin);
        if (detail) bytes += batch.detailCopies.sync(scene, batch.showing.copies, detail->mesh.origin);
    }
    batches_ = std::move(old);
    followsView_ = true;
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
    frame.part = {&copies_, copies_.all(), row,  row >= 0 ? object : -1, insideOut_,
                  hull_,    triangles_,    copy, copies_.all().count};
    objects_.bind();
    copies_.bind();
    return true;
}

std::size_t PartGraphics::Batch::detailTriangles() const {
    return showing.isBehind ? showing.detail->mesh.triangles.size() : showing.detail->trianglesInSight;
}

PartGraphics::Sources PartGraphics::sourcesOf(const Batch& batch, Drawing drawing) const {
    if (!batch.detail) return {};
    if (drawing == Drawing::Curves) return {true, true};
    // The tessellation shaders follow the view themselves, but not along trims, nor past their floats and their levels.
    const Detail& detail = *batch.showing.detail;
    if (drawing == Drawing::Faces && patches_ == Patches::Spans && !detail.isCloseUp && !detail.isGathered) return {};
    return {true, batch.showing.needsOtherFaces};
}

void PartGraphics::forEachMesh(Frame& frame, Drawing drawing, const std::function<void(const Batch*)>& draw) {
    const bool isColoured = frame.options.coloursByLevel;
    if (isColoured) frame.part.colour = levelColourOf(nullptr);
    if (!followsView_) return draw(nullptr);
    const PartInFrame whole = frame.part;
    const auto use = [&](const CopyTable& copies) {
        frame.part = whole;
        frame.part.copies = &copies;
        frame.part.rows = copies.all();
        frame.part.currentRow = whole.currentRow >= 0 ? copies.rowOf(whole.currentCopy) : -1;
        copies.bind();
    };
    for (const auto& batch : batches_) {
        const Sources sources = sourcesOf(*batch, drawing);
        if (sources.own) {
            use(batch->copies);
            frame.part.skipsReplaced = sources.detail;
            if (sources.detail) batch->detail->bindReplaced();
            draw(nullptr);
        }
        if (!sources.detail) continue;
        const Detail& detail = *batch->showing.detail;
        use(batch->detailCopies);
        frame.part.triangles = batch->detailTriangles();
        frame.part.detailShift = detail.mesh.origin - buffers_.origin;
        if (isColoured) frame.part.colour = levelColourOf(&detail);
        draw(batch.get());
    }
    use(copies_);
}

void PartGraphics::drawFacesOf(Frame& frame, const Batch* batch) {
    const Mode wanted = frame.options.mode;
    if (isExact(wanted) && !modeData_.isPreparedFor(wanted)) frame.options.mode = Mode::Shaded;
    if (batch != nullptr) {
        batch->detail->drawFaces(frame, batch->detailTriangles());
    } else {
        backend_->draw(frame);
        surfaces_.mendKnotLines(frame, ranges_);
    }
    frame.options.mode = wanted;
}

void PartGraphics::drawFaces(Frame& frame) {
    forEachMesh(frame, Drawing::Faces, [&](const Batch* batch) { drawFacesOf(frame, batch); });
}

void PartGraphics::drawCutSolids(Frame& frame) {
    if (!hasSolids()) return;
    solids_.bind();
    forEachMesh(frame, Drawing::Faces, [&](const Batch* batch) {
        for (const IndexRange rows : rowsCutByPlane(frame)) {
            frame.part.rows = rows;
            drawFacesOf(frame, batch);
        }
    });
}

void PartGraphics::drawOutlines(Frame& frame) {
    forEachMesh(frame, Drawing::Outlines, [&](const Batch* batch) {
        batch != nullptr ? batch->detail->drawOutlines(frame) : outlines_.draw(frame, ranges_);
    });
}

void PartGraphics::drawCurves(Frame& frame) {
    forEachMesh(frame, Drawing::Curves,
                [&](const Batch* batch) { batch != nullptr ? batch->detail->drawCurves(frame) : curves_.draw(frame); });
}

std::size_t PartGraphics::vertices() const {
    if (!followsView_) return vertices_ * copyCount_;
    std::size_t sum = 0;
    for (const auto& batch : batches_) {
        const Sources sources = sourcesOf(*batch, Drawing::Faces);
        const std::size_t each =
            (sources.own ? vertices_ : 0) + (sources.detail ? batch->showing.detail->mesh.positions.size() : 0);
        sum += each * batch->showing.copies.size();
    }
    return sum;
}

std::size_t PartGraphics::triangles() const {
    if (!followsView_) return backend_->trianglesDrawn().value_or(triangles_ * copyCount_);
    std::size_t sum = 0;
    for (const auto& batch : batches_) {
        const Sources sources = sourcesOf(*batch, Drawing::Faces);
        if (!sources.detail && batches_.size() == 1)
            return backend_->trianglesDrawn().value_or(triangles_ * batch->showing.copies.size());
        std::size_t each = sources.detail ? batch->detailTriangles() : 0;
        for (std::size_t id = 0; sources.own && id < ranges_.size(); ++id) {
            if (!sources.detail || batch->showing.detail->replaces[id] == 0) each += ranges_[id].triangles.count;
        }
        sum += each * batch->showing.copies.size();
    }
    return sum;
}

std::size_t PartGraphics::gpuBytes() const {
    std::size_t sum = buffers_.bytes() + splines_.gpuBytes() + backend_->gpuBytes();
    for (const auto& batch : batches_) sum += batch->detail ? batch->detail->gpuBytes() : 0;
    return sum;
}

Mesh PartGraphics::readBack(const PartMesh& mesh, Frame* frame) {
    objects_.bind();
    if (frame != nullptr && !enter(*frame, -1, -1)) frame = nullptr;
    return backend_->readBack(mesh, frame);
}

}  // namespace deboor
