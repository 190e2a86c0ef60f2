#include "workspace/part_meshing.h"

#include "base/parallel.h"
#include "base/stopwatch.h"
#include "tessellate/scene_mesh.h"
#include "tessellate/topology.h"

namespace deboor {
namespace {

bool isDrawnCurve(const Document& objects, ObjectId id) {
    return objects[id].curve() != nullptr && !objects.isVacant(id);
}

/// A file with units comes from CAD, where the side is meant.
bool looksInsideOut(const PartMesh& mesh) {
    return mesh.objects.unit() == Unit::None && isInsideOut(mesh.live.mesh());
}

Box hullOf(const Document& objects, ObjectId id) {
    return objects.isVacant(id) ? Box() : boundsOf(objects[id].points());
}

void updateHulls(PartMesh& mesh, const Damage& damage) {
    for (const ObjectId id : damage.reshaped) mesh.hulls.move(id, hullOf(mesh.objects, id));
    for (const auto& [id, region] : damage.moved) {
        if (damage.reshaped.contains(id)) continue;
        const Object& object = mesh.objects[id];
        const int width = region.lastColumn - region.firstColumn + 1;
        Box hull = mesh.hulls.boxOf(id);
        for (int row = region.firstRow; row <= region.lastRow; ++row)
            hull.add(boundsOf(std::span(object.points()).subspan(row * object.columns() + region.firstColumn, width)));
        mesh.hulls.move(id, hull);
    }
    mesh.hull = mesh.hulls.whole();
}

/// Measuring the model takes a pass over all of it, so a change of less than a hundredth waits until more has added up.
bool differNoticeably(const Box& a, const Box& b) {
    constexpr double kNoticeable = 0.01;
    if (a.empty() || b.empty()) return a.empty() != b.empty();
    return glm::distance(a.min, b.min) + glm::distance(a.max, b.max) > kNoticeable * b.diagonal();
}

/// Whether the edit has left the whole part so far from its origin, for its size, that floats would show it jagged.
bool hasStrayed(const PartMesh& mesh, const PartEdits& edits) {
    constexpr double kFarForAnObject = 512;
    constexpr double kFarForAPart = 8;
    const auto isFar = [&](const Box& box, double sizes) {
        return glm::distance(box.centre(), mesh.live.mesh().origin) > sizes * box.diagonal();
    };
    // The edited objects first, so that a usual edit costs no pass over the others.
    return std::any_of(edits.objects.begin(), edits.objects.end(),
                       [&](const auto& entry) {
                           return entry.second && isFar(roughBoundsOf(entry.second->points()), kFarForAnObject);
                       }) &&
           isFar(roughBoundsOf(mesh.objects), kFarForAPart);
}

}  // namespace

MeshUpdate buildPartMesh(const Scene& scene, int part, const MeshSettings& settings) {
    // Vacancies to spare let objects be added without building the part again.
    constexpr int kFewestSpare = 16;
    const int size = scene.part(part).idLimit() + scene.part(part).idLimit() / 4 + kFewestSpare;
    const auto mesh = std::make_shared<PartMesh>();
    Document& objects = mesh->objects;
    objects = scene.part(part).indexedById(size);
    objects.setUnit(scene.unit());
    mesh->live.deferForHardware();
    MeshUpdate update{part, mesh, {.everything = true}};
    update.milliseconds = millisecondsOf(
        [&] { update.changes = mesh->live.rebuild(objects, settings, objectNumbersOf(scene, part, size)); });
    mesh->live.complete(objects, update.changes);

    std::vector<ObjectId> curves;
    std::vector<Box> hulls(size);
    for (ObjectId id = 0; id < size; ++id) {
        hulls[id] = hullOf(objects, id);
        if (isDrawnCurve(objects, id)) curves.push_back(mesh->curves.try_emplace(id).first->first);
    }
    parallelFor(static_cast<int>(curves.size()),
                [&](int i) { mesh->curves.at(curves[i]) = polylinesOf(*objects[curves[i]].curve()); });
    mesh->hulls = BoxTree(hulls);
    mesh->hull = mesh->builtHull = mesh->measuredHull = mesh->hulls.whole();
    mesh->insideOut = looksInsideOut(*mesh);
    // The first pick measures the whole mesh, which would stall the first move of the mouse.
    mesh->live.pick(objects, {});
    return update;
}

PartEdits editsOf(const Document& part, int index, Damage damage) {
    constexpr std::size_t kMostSearches = 16;  // Past this, one pass over the part is quicker.
    PartEdits edits{index, std::move(damage)};
    for (const auto* ids : {&edits.damage.reshaped, &edits.damage.restyled}) {
        for (const ObjectId id : *ids) edits.objects[id];
    }
    for (const auto& moved : edits.damage.moved) edits.objects[moved.first];
    if (edits.objects.size() <= kMostSearches) {
        for (auto& [id, object] : edits.objects) {
            if (const int found = part.indexOf(id); found >= 0) object = part.share(found);
        }
        return edits;
    }
    for (int i = 0; i < part.size(); ++i) {
        if (const auto wanted = edits.objects.find(part.idOf(i)); wanted != edits.objects.end())
            wanted->second = part.share(i);
    }
    return edits;
}

PartOutcome updatePartMesh(std::shared_ptr<PartMesh> mesh, const PartEdits& edits) {
    // A part that has grown by this factor needs another tolerance.
    constexpr double kMostGrowth = 2;
    PartOutcome outcome{{edits.part, nullptr, edits.damage}};
    if (!edits.objects.empty() && edits.objects.rbegin()->first >= mesh->objects.size()) return outcome;
    if (mesh.use_count() > 1) mesh = std::make_shared<PartMesh>(*mesh);
    // Whoever let go of it last has finished reading it.
    std::atomic_thread_fence(std::memory_order_acquire);

    Document& objects = mesh->objects;
    bool cameOrWent = false;
    for (const auto& [id, object] : edits.objects) {
        cameOrWent = cameOrWent || objects.isVacant(id) == (object != nullptr);
        objects.put(id, object);
    }
    updateHulls(*mesh, edits.damage);
    outcome.mayResizeModel = cameOrWent && differNoticeably(mesh->hull, mesh->measuredHull);
    if (outcome.mayResizeModel) mesh->measuredHull = mesh->hull;
    if (mesh->hull.diagonal() > kMostGrowth * std::max(mesh->builtHull.diagonal(), edits.modelDiagonal) ||
        hasStrayed(*mesh, edits))
        return outcome;

    MeshUpdate& update = outcome.update;
    update.milliseconds = millisecondsOf([&] { update.changes = mesh->live.update(objects, edits.damage); });
    mesh->live.complete(objects, update.changes);
    for (const auto& entry : edits.objects) {
        const ObjectId id = entry.first;
        if (!edits.damage.reshaped.contains(id) && !edits.damage.moved.contains(id)) continue;
        mesh->curves.erase(id);
        if (isDrawnCurve(objects, id)) mesh->curves[id] = polylinesOf(*objects[id].curve());
    }
    // An edit of a face can end the exchange of colours but not start it, so that flipping the face shows.
    if (outcome.mayResizeModel || (mesh->insideOut && !edits.damage.reshaped.empty()))
        mesh->insideOut = looksInsideOut(*mesh);
    update.mesh = std::move(mesh);
    return outcome;
}

}  // namespace deboor
