// One job runs at a time. It first brings edited parts up to date, from the changed objects alone. Then, if it has to,
// it reviews the whole scene: takes its size, and builds each part whose mesh is missing or of other settings.
#include "workspace/mesh_service.h"

#include <deque>
#include <mutex>
#include <utility>

#include "base/parallel.h"
#include "tessellate/mesher.h"
#include "workspace/part_meshing.h"

namespace deboor {

struct ModelSize {
    Box box;
    double roughDiagonal = 0;
    double defaultTolerance = 0;
};

/// What a job has ready. It is shared, so that a job that was given up can still write to it.
struct Outbox {
    std::mutex mutex;
    std::vector<MeshUpdate> updates;
    std::optional<ModelSize> size;
    bool wantsMeasuring = false;
};

namespace {

/// The default tolerance stays while the true one is within these factors of it, so that most edits rebuild nothing.
constexpr Interval kDefaultToleranceDrift{0.8, 2};
/// Turning a placement changes its scale by rounding, and that must not count as another tolerance.
constexpr Interval kPartToleranceDrift{0.99999, 1.00001};

struct Review {
    Scene scene;
    std::optional<ModelSize> size;
    bool measuresAgain = false;
    std::vector<std::optional<MeshSettings>> made;  ///< By part: those of its mesh.
};

bool suits(const std::optional<MeshSettings>& made, MeshSettings wanted) {
    if (!made || !kPartToleranceDrift.contains(wanted.tolerance.value_or(0) / made->tolerance.value_or(1)))
        return false;
    wanted.tolerance = made->tolerance;
    return wanted == *made;
}

ModelSize sizeFor(const Review& review) {
    const double rough = roughBoundsOf(review.scene).diagonal();
    if (review.size && !review.measuresAgain && kDefaultToleranceDrift.contains(rough / review.size->roughDiagonal))
        return *review.size;
    const Box box = boundsOf(review.scene);
    ModelSize size{box, rough, defaultTolerance(box)};
    if (review.size && kDefaultToleranceDrift.contains(size.defaultTolerance / review.size->defaultTolerance))
        size.defaultTolerance = review.size->defaultTolerance;
    return size;
}

void runReview(const Review& review, const MeshSettings& settings, Outbox& outbox) {
    const Scene& scene = review.scene;
    const ModelSize size = sizeFor(review);
    {
        const std::lock_guard lock(outbox.mutex);
        outbox.size = size;
    }
    const auto settingsOf = [&](int part) {
        MeshSettings own = settings;
        own.tolerance = settings.tolerance.value_or(size.defaultTolerance) / largestScaleOf(scene, part);
        return own;
    };
    std::vector<int> parts = scene.partsInUse();
    std::erase_if(parts, [&](int part) { return suits(review.made[part], settingsOf(part)); });
    VertexTally vertices;
    forEachPart(scene, parts, [&](int part) {
        MeshUpdate update = buildPartMesh(scene, part, settingsOf(part));
        vertices.add(update.mesh->live.mesh().positions.size());
        const std::lock_guard lock(outbox.mutex);
        outbox.updates.push_back(std::move(update));
    });
}

/// The damage that makes the meshed objects into those of another part.
Damage differenceBetween(const Document& meshed, const Document& part) {
    const Document byId = part.indexedById(std::max(meshed.size(), part.idLimit()));
    Damage damage;
    for (ObjectId id = 0; id < byId.size(); ++id) {
        if (id < meshed.size() ? &meshed[id] != &byId[id] : !byId.isVacant(id)) damage.reshaped.insert(id);
    }
    damage.restyled = damage.reshaped;
    return damage;
}

bool mayHit(const Ray& ray, const Vec3& centre, double radius, double nearerThan) {
    const double along = glm::dot(centre - ray.origin, ray.direction);
    return glm::distance(ray.at(along), centre) <= radius && along - radius < nearerThan;
}

/// Moves a hit along its ray from the mesh to the surface, which a close-up shows instead. A ray that only grazes keeps
/// its hit.
MeshHit onSurface(const PartMesh& mesh, const Ray& ray, const MeshHit& hit) {
    constexpr int kMostSteps = 8;
    constexpr double kSettled = 1e-7;  // These two are in tolerances.
    constexpr double kFarthest = 20;
    const Surface& surface = mesh.objects[hit.object].face()->surface;
    const double tolerance = mesh.live.mesh().tolerance;
    SurfaceSampler sampler(surface);
    Vec2 uv = hit.uv;
    for (int step = 0; step < kMostSteps; ++step) {
        const Tangents at = sampler.tangents(uv);
        const double distance = glm::dot(at.point - ray.origin, ray.direction);
        const Vec3 miss = ray.at(distance) - at.point;
        if (std::abs(distance - hit.distance) > kFarthest * tolerance) break;
        if (glm::length(miss) <= kSettled * tolerance) return {hit.object, uv, at.point, distance};
        const Vec2 move =
            Vec2(glm::dot(glm::cross(miss, at.dv), ray.direction), glm::dot(glm::cross(at.du, miss), ray.direction)) /
            glm::dot(glm::cross(at.du, at.dv), ray.direction);
        if (!std::isfinite(move.x + move.y)) break;
        uv = {surface.u().domain().clamp(uv.x + move.x), surface.v().domain().clamp(uv.y + move.y)};
    }
    return hit;
}

}  // namespace

struct MeshService::State {
    explicit State(Workers& pool) : workers(pool) {}

    Workers& workers;
    std::vector<std::shared_ptr<PartMesh>> meshes;  ///< By part. A job takes those that it edits.
    std::vector<MeshVersion> versions;
    int lastVersion = 0;
    std::map<int, Damage> due;
    bool reviewDue = true;
    bool measuringDue = false;
    bool resting = false;
    MeshSettings settings;
    std::optional<ModelSize> size;
    std::deque<MeshUpdate> ready;
    std::shared_ptr<Outbox> outbox;
    std::optional<Job<bool>> job;
    int sceneSerial = 0;
    int treeSerial = 0;

    void note(const Scene& scene, const SceneDamage& damage, const MeshSettings& wanted);
    void start(const Scene& scene);
    void harvest();
    void giveUpJob();
};

void MeshService::State::note(const Scene& scene, const SceneDamage& damage, const MeshSettings& wanted) {
    if (damage.everything || wanted != settings) {
        giveUpJob();
        settings = wanted;
        if (size) size->defaultTolerance = 0;
        resting = false;
    }
    if (damage.everything) {
        if (!meshes.empty()) workers.discard(std::pair(std::exchange(meshes, {}), std::exchange(ready, {})));
        versions.clear();
        due.clear();
        size.reset();
        ++sceneSerial;
    } else {
        for (const auto& [part, ofPart] : damage.parts) due[part].add(ofPart);
    }
    if (damage.everything || damage.placements) {
        reviewDue = true;
        ++treeSerial;
    }
    resting = resting && damage.empty();
    meshes.resize(scene.partCount());
    versions.resize(scene.partCount());
    due.erase(due.lower_bound(scene.partCount()), due.end());
}

void MeshService::State::start(const Scene& scene) {
    // Past this share of a part's objects, one build is quicker than the edits.
    constexpr int kEditsPerBuild = 4;
    constexpr std::size_t kAlwaysEdited = 64;
    std::vector<std::pair<std::shared_ptr<PartMesh>, PartEdits>> edited;
    for (auto& [part, damage] : std::exchange(due, {})) {
        if (meshes[part] && damage.everything) damage = differenceBetween(meshes[part]->objects, scene.part(part));
        if (damage.reshaped.size() > std::max<std::size_t>(kAlwaysEdited, scene.part(part).size() / kEditsPerBuild) &&
            !scene.part(part).empty())
            workers.discard(std::exchange(meshes[part], nullptr));
        reviewDue = reviewDue || !meshes[part];
        if (!meshes[part]) continue;
        PartEdits edits = editsOf(scene.part(part), part, std::move(damage));
        edits.modelDiagonal =
            size && !scene.copiesOf(part).empty() ? size->roughDiagonal / largestScaleOf(scene, part) : 0;
        edited.emplace_back(nullptr, std::move(edits));
    }
    std::optional<Review> review;
    if (std::exchange(reviewDue, false)) {
        review = {scene, size, std::exchange(measuringDue, false)};
        for (const auto& mesh : meshes)
            review->made.push_back(mesh ? std::optional(mesh->live.settings()) : std::nullopt);
    }
    for (auto& [mesh, edits] : edited) mesh = std::move(meshes[edits.part]);

    outbox = std::make_shared<Outbox>();
    job.emplace(workers,
                [edited = std::move(edited), review = std::move(review), wanted = settings, box = outbox]() mutable {
                    meshWith(wanted, [&] {
                        parallelFor(static_cast<int>(edited.size()), [&](int i) {
                            PartOutcome outcome;
                            asStep(review ? 0 : 1.0 / static_cast<double>(edited.size()),
                                   [&] { outcome = updatePartMesh(std::move(edited[i].first), edited[i].second); });
                            const std::lock_guard lock(box->mutex);
                            box->wantsMeasuring = box->wantsMeasuring || outcome.mayResizeModel || !outcome.update.mesh;
                            if (outcome.update.mesh) box->updates.push_back(std::move(outcome.update));
                        });
                        if (review) runReview(*review, wanted, *box);
                    });
                    return true;
                });
}

void MeshService::State::harvest() {
    if (!outbox) return;
    const std::lock_guard lock(outbox->mutex);
    for (MeshUpdate& update : std::exchange(outbox->updates, {})) {
        if (update.part >= std::ssize(meshes)) continue;
        meshes[update.part] = std::const_pointer_cast<PartMesh>(update.mesh);
        MeshVersion& version = versions[update.part];
        const Damage& damage = update.damage;
        if (damage.everything || !damage.reshaped.empty() || !damage.moved.empty()) version.shape = ++lastVersion;
        if (damage.everything) version.build = version.shape;
        ready.push_back(std::move(update));
    }
    if (outbox->size) size = std::exchange(outbox->size, std::nullopt);
    if (std::exchange(outbox->wantsMeasuring, false)) reviewDue = measuringDue = true;
}

/// A part that it was editing is left with no mesh, and the next review builds that.
void MeshService::State::giveUpJob() {
    harvest();
    job.reset();
    outbox.reset();
    reviewDue = measuringDue = true;
}

MeshService::MeshService(Workers& workers) : state_(std::make_unique<State>(workers)) {}
MeshService::~MeshService() = default;

void MeshService::follow(const Scene& scene, const SceneDamage& damage, const MeshSettings& settings,
                         std::chrono::milliseconds patience) {
    State& state = *state_;
    state.note(scene, damage, settings);
    if (!state.job && state.ready.empty() && !state.resting && (state.reviewDue || !state.due.empty()))
        state.start(scene);
    const bool ended = state.job && state.job->isDone(patience);
    state.harvest();
    if (!ended) return;
    try {
        state.job->take();
        state.job.reset();
    } catch (...) {
        cancel();
        throw;
    }
}

std::optional<MeshUpdate> MeshService::takeUpdate() {
    std::deque<MeshUpdate>& ready = state_->ready;
    while (!ready.empty() && ready.front().part >= std::ssize(state_->meshes)) ready.pop_front();
    if (ready.empty()) return std::nullopt;
    MeshUpdate update = std::move(ready.front());
    ready.pop_front();
    return update;
}

bool MeshService::hasUpdateFor(int part) const {
    return std::ranges::any_of(state_->ready, [&](const MeshUpdate& update) { return update.part == part; });
}

void MeshService::resend() {
    for (int part = 0; part < std::ssize(state_->meshes); ++part) {
        if (const auto& mesh = state_->meshes[part])
            state_->ready.push_back({part, mesh, {.everything = true}, {.everything = true}});
    }
}

bool MeshService::isBusy() const {
    const State& state = *state_;
    return state.job || !state.ready.empty() || (!state.resting && (state.reviewDue || !state.due.empty()));
}

double MeshService::progress() const {
    return state_->job ? state_->job->progress() : 1;
}

void MeshService::cancel() {
    state_->giveUpJob();
    state_->resting = true;
}

bool MeshService::isResting() const {
    return state_->resting;
}

void MeshService::resume() {
    state_->resting = false;
}

std::shared_ptr<const PartMesh> MeshService::meshOf(int part) const {
    return part < std::ssize(state_->meshes) && !state_->due.contains(part) ? state_->meshes[part] : nullptr;
}

MeshVersion MeshService::versionOf(int part) const {
    return part < std::ssize(state_->versions) ? state_->versions[part] : MeshVersion();
}

SceneMesh MeshService::snapshot() const {
    SceneMesh snapshot{.onGrid = state_->settings.grid.has_value()};
    for (int part = 0; part < std::ssize(state_->meshes); ++part) {
        const std::shared_ptr<const PartMesh> mesh = meshOf(part);
        snapshot.parts.emplace_back(mesh, mesh ? &mesh->live.mesh() : nullptr);
    }
    return snapshot;
}

std::optional<MeshHit> MeshService::pick(const Scene& scene, const Ray& ray) const {
    // The mesh is made of floats, and can reach that far out of the hull.
    constexpr double kHullSlack = 1.001;
    std::optional<MeshHit> nearest;
    const Copy* holder = nullptr;
    for (int part = 0; part < scene.partCount(); ++part) {
        const std::shared_ptr<const PartMesh> mesh = meshOf(part);
        for (const int index : mesh ? scene.copiesOf(part) : std::span<const int>()) {
            const Copy& copy = scene.copies()[index];
            const double scale = copy.transform.scale();
            const double limit = nearest ? nearest->distance : kInfinity;
            if (!copy.visible || !mayHit(ray, copy.transform(mesh->hull.centre()),
                                         kHullSlack * scale * mesh->hull.diagonal() / 2, limit))
                continue;
            const Transform back = copy.transform.inverse();
            const Ray inPart{back(ray.origin), scale * (back.linear * ray.direction)};
            std::optional<MeshHit> hit = mesh->live.pick(mesh->objects, inPart);
            if (hit && followsView()) hit = onSurface(*mesh, inPart, *hit);
            if (!hit || scale * hit->distance >= limit) continue;
            nearest = {hit->object, hit->uv, ray.at(scale * hit->distance), scale * hit->distance};
            holder = &copy;
        }
    }
    if (!nearest) return nearest;
    const int index = scene.part(holder->part).indexOf(nearest->object);
    nearest->object = holder->firstObject + index;
    return index >= 0 ? nearest : std::nullopt;
}

const Box& MeshService::modelBox() const {
    static const Box kUnknown;
    return state_->size ? state_->size->box : kUnknown;
}

bool MeshService::followsView() const {
    return !state_->settings.grid && !state_->settings.tolerance;
}

double MeshService::tolerance() const {
    const State& state = *state_;
    const auto hasTrims = [](const auto& mesh) { return mesh && mesh->live.mesh().tolerance > 0; };
    if (state.settings.grid && std::none_of(state.meshes.begin(), state.meshes.end(), hasTrims)) return 0;
    return state.settings.tolerance.value_or(state.size ? state.size->defaultTolerance : 0);
}

std::vector<std::string> MeshService::warnings() const {
    return snapshot().warnings();
}

int MeshService::sceneSerial() const {
    return state_->sceneSerial;
}

int MeshService::treeSerial() const {
    return state_->treeSerial;
}

}  // namespace deboor
