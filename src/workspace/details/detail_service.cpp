// One job runs at a time, on the levels that the view lacked when it began. The camera may move on meanwhile: a level
// that is a little behind is still nearer to the truth than the one before it.
#include "workspace/details/detail_service.h"

#include <utility>

#include "base/error.h"
#include "base/parallel.h"
#include "base/stopwatch.h"
#include "tessellate/mesher.h"
#include "workspace/details/level.h"

namespace deboor {
namespace {

using DetailClock = std::chrono::steady_clock;

/// A close-up reaches this far round the view, so that a moving camera finds it ready.
constexpr double kCloseUpMargin = 1.4;
/// A job starts no more levels after this, so that the first ones show.
constexpr std::chrono::milliseconds kLongestBatch(100);
/// A job that has run for longer is given up when the view changes.
constexpr std::chrono::milliseconds kLongestJobBehind(1000);
/// A level that is made within this keeps up with a drag. Any other gives way to the part's own mesh,
constexpr double kQuickLevelMs = 25;
/// until the edits have paused for this long.
constexpr std::chrono::milliseconds kPauseInEdits(150);
/// Copies that add up to more triangles wait for their level, since one picture of them would take longer than that.
constexpr std::size_t kMostTrianglesUnasked = 2'000'000;

}  // namespace

struct MadeLevel {
    std::shared_ptr<const Detail> detail;
    Sight sight;
    bool knotLines = false;
    int shape = 0;
    double milliseconds = 0;
    bool failed = false;
    int lastShown = 0;

    std::size_t bytes() const { return detail ? detail->bytes() : 0; }
};

struct PartLevels {
    MeshVersion version;
    DetailClock::time_point editedAt;
    bool isEdited = false;  ///< Since it was built.
    bool keepsUp = true;    ///< Its last level could follow a drag.
    PartFacts facts;
    std::shared_ptr<const LiveMesh> foundation;
    std::map<Level, MadeLevel> made;
};

struct LevelOrder {
    int part = 0;
    Level level;
    MeshVersion version;
    DetailOrder order;
    std::optional<MadeLevel> result;
};

namespace {

/// Faces that were made for an earlier shape would not fit those round them.
bool outlivesEdits(const MadeLevel& level) {
    return level.milliseconds <= kQuickLevelMs && level.detail &&
           (level.detail->hasAllFaces || level.detail->isCloseUp);
}

std::vector<LevelOrder> fulfil(std::vector<LevelOrder> orders) {
    const DetailClock::time_point deadline = DetailClock::now() + kLongestBatch;
    const MeshSettings settings = orders.front().order.mesh->live.settings();
    meshWith(settings, [&] {
        parallelFor(static_cast<int>(orders.size()), [&](int i) {
            if (i > 0 && DetailClock::now() > deadline) return;
            DetailOrder& order = orders[i].order;
            MadeLevel made{.sight = order.sight, .knotLines = order.knotLines, .shape = orders[i].version.shape};
            try {
                made.milliseconds =
                    millisecondsOf([&] { meshWith(settings, [&] { made.detail = makeDetail(order); }); });
            } catch (const Error&) {
                made.failed = true;
            }
            orders[i].result = std::move(made);
        });
    });
    // An edit would have to copy a mesh that is still held.
    for (LevelOrder& order : orders) order.order.mesh.reset();
    return orders;
}

}  // namespace

struct DetailService::State {
    State(Workers& pool, std::size_t budgetBytes) : workers(pool), budget(budgetBytes) {}

    Workers& workers;
    std::size_t budget;
    std::optional<DetailView> view;
    std::vector<PartLevels> parts;
    std::vector<std::vector<Showing>> showings;
    std::vector<std::pair<int, Level>> due;
    std::unique_ptr<Job<std::vector<LevelOrder>>> job;
    DetailClock::time_point jobStartedAt;
    std::size_t bytes = 0;
    int treeSerial = -1;
    int sceneSerial = -1;
    int serial = 0;
    int round = 0;
    bool fallsShort = false;
    bool waitsForMeshes = false;  ///< Which the user has stopped.

    bool noteChanges(const Scene& scene, const MeshService& meshes);
    bool harvest();
    void choose(const Scene& scene, const MeshService& meshes);
    std::vector<Showing> chooseFor(const Scene& scene, int index, const PartMesh* mesh, const DetailView& wanted);
    MadeLevel* standInFor(PartLevels& part, Level level, const std::vector<int>& copies) const;
    void countBytes();
    void keepToBudget();
    void start(const Scene& scene, const MeshService& meshes, const DetailView& wanted, bool isPatient);
    void follow(const Scene& scene, const MeshService& meshes, const std::optional<DetailView>& wanted, bool isPatient);
};

bool DetailService::State::noteChanges(const Scene& scene, const MeshService& meshes) {
    if (std::exchange(sceneSerial, meshes.sceneSerial()) != meshes.sceneSerial()) {
        job.reset();
        parts.clear();
    }
    bool changed = std::exchange(treeSerial, meshes.treeSerial()) != meshes.treeSerial();
    parts.resize(scene.partCount());
    for (int index = 0; index < scene.partCount(); ++index) {
        PartLevels& part = parts[index];
        part.facts.copies = scene.copiesOf(index).size();
        const MeshVersion version = meshes.versionOf(index);
        if (version == part.version || meshes.hasUpdateFor(index)) continue;
        // The renderer has the new mesh, even if the next edit has taken it away again.
        if (version.build != part.version.build) {
            part = {};
            changed = true;
        } else {
            part.editedAt = DetailClock::now();
            part.isEdited = true;
            part.foundation.reset();
            const auto isOutdated = [&](const auto& entry) {
                return entry.second.lastShown != round || !outlivesEdits(entry.second);
            };
            if (std::erase_if(part.made, isOutdated) > 0) changed = true;
        }
        const std::shared_ptr<const PartMesh> mesh = meshes.meshOf(index);
        if (!mesh) continue;
        part.facts = PartFacts(*mesh, scene.copiesOf(index).size());
        part.version = version;
        changed = true;
    }
    return changed;
}

bool DetailService::State::harvest() {
    if (!job || !job->isDone()) return false;
    std::vector<LevelOrder> orders = std::exchange(job, nullptr)->take();
    for (LevelOrder& order : orders) {
        if (!order.result || order.part >= std::ssize(parts)) continue;
        PartLevels& part = parts[order.part];
        if (order.version.build != part.version.build) continue;
        part.keepsUp = outlivesEdits(*order.result);
        if (!part.keepsUp)
            std::erase_if(part.made, [&](const auto& old) { return old.second.shape != part.version.shape; });
        if (order.version == part.version) part.foundation = std::move(order.order.foundation);
        if (order.version == part.version || part.keepsUp) part.made[order.level] = std::move(*order.result);
    }
    return true;
}

MadeLevel* DetailService::State::standInFor(PartLevels& part, Level level, const std::vector<int>& copies) const {
    constexpr double kCoarsestStandIn = 4;
    if (const auto closeUp = part.made.find({copies.front()}); copies.size() == 1 && closeUp != part.made.end())
        return &closeUp->second;
    const bool isHeavy = part.facts.triangles * copies.size() > kMostTrianglesUnasked;
    const double wanted = level.isCloseUp() ? part.facts.error / kCoarsestStandIn : level.tolerance;
    MadeLevel* nearest = nullptr;
    double least = kInfinity;
    for (auto& [other, made] : part.made) {
        if (other.isCloseUp() || made.failed || (other.tolerance > kCoarsestStandIn * wanted && !isHeavy)) continue;
        const double distance = std::abs(std::log(other.tolerance / wanted));
        if (distance >= least) continue;
        least = distance;
        nearest = &made;
    }
    return nearest;
}

std::vector<Showing> DetailService::State::chooseFor(const Scene& scene, int index, const PartMesh* mesh,
                                                     const DetailView& wanted) {
    PartLevels& part = parts[index];
    const std::span<const int> all = scene.copiesOf(index);
    if (part.version.build == 0) return {{nullptr, {all.begin(), all.end()}}};
    std::map<Level, std::vector<int>> levels;
    for (const int copy : all) {
        if (!scene.copies()[copy].visible) continue;
        if (const auto level = levelFor(part.facts, copy, scene.copies()[copy].transform, wanted.sight))
            levels[*level].push_back(copy);
    }
    std::vector<Showing> shown;
    for (auto& [level, copies] : levels) {
        const Sight own = wanted.sight.inPart(scene.copies()[copies.front()].transform);
        if (!level.isCloseUp() && !wanted.knotLines && treatmentFor(part.facts, level.tolerance) == Treatment::Kept) {
            shown.push_back({nullptr, std::move(copies)});
            continue;
        }
        const auto found = part.made.find(level);
        MadeLevel* made = found != part.made.end() ? &found->second : nullptr;
        if (made == nullptr || made->shape != part.version.shape || (wanted.knotLines && !made->knotLines) ||
            (level.isCloseUp() && made->sight != own.widened(kCloseUpMargin)))
            due.emplace_back(index, level);
        if (made != nullptr && made->failed) {
            fallsShort = true;
            made->lastShown = round;
        }
        if (made == nullptr || made->failed) made = standInFor(part, level, copies);
        if (made == nullptr && found == part.made.end() && copies.size() > 1 && bytes < budget && !part.isEdited &&
            part.facts.triangles * copies.size() > kMostTrianglesUnasked)
            continue;
        Showing& showing = shown.emplace_back(Showing{made != nullptr ? made->detail : nullptr, std::move(copies)});
        if (made != nullptr) made->lastShown = round;
        if (!showing.detail) continue;
        showing.isBehind = showing.detail->isCloseUp && made->sight != own.widened(kCloseUpMargin);
        showing.needsOtherFaces = !showing.detail->hasAllFaces && (!showing.detail->isCloseUp || mesh == nullptr);
        for (int id = 0; showing.detail->isCloseUp && mesh != nullptr && id < mesh->objects.size(); ++id) {
            if (showing.detail->replaces[id] == 0 && mesh->objects[id].face() != nullptr &&
                own.sees(mesh->hulls.boxOf(id), 0))
                showing.needsOtherFaces = true;
        }
    }
    std::erase_if(part.made,
                  [&](const auto& entry) { return entry.first.isCloseUp() && entry.second.lastShown != round; });
    if (part.made.empty() || !part.made.rbegin()->first.isCloseUp()) part.foundation.reset();
    return shown;
}

void DetailService::State::choose(const Scene& scene, const MeshService& meshes) {
    ++round;
    countBytes();
    due.clear();
    fallsShort = false;
    std::vector<std::vector<Showing>> chosen(view ? parts.size() : 0);
    for (int part = 0; view && part < std::ssize(parts); ++part) {
        const bool isCurrent = meshes.versionOf(part).build == parts[part].version.build;
        chosen[part] = chooseFor(scene, part, isCurrent ? meshes.meshOf(part).get() : nullptr, *view);
    }
    if (chosen != showings) ++serial;
    showings = std::move(chosen);
    keepToBudget();
}

void DetailService::State::countBytes() {
    bytes = 0;
    for (const PartLevels& part : parts) {
        if (part.foundation) bytes += bytesOf(part.foundation->mesh());
        for (const auto& entry : part.made) bytes += entry.second.bytes();
    }
}

void DetailService::State::keepToBudget() {
    countBytes();
    if (bytes < budget) return;
    std::vector<std::tuple<int, PartLevels*, Level>> unused;
    for (PartLevels& part : parts) {
        for (const auto& [level, made] : part.made) {
            if (made.lastShown != round) unused.emplace_back(made.lastShown, &part, level);
        }
    }
    std::ranges::stable_sort(unused, {}, [](const auto& entry) { return std::get<0>(entry); });
    for (const auto& [shown, part, level] : unused) {
        if (bytes < budget) return;
        bytes -= part->made.extract(level).mapped().bytes();
    }
    // A level that takes the place of its older self costs nothing more.
    const auto isNew = [&](const auto& entry) { return !parts[entry.first].made.contains(entry.second); };
    if (bytes >= budget && std::erase_if(due, isNew) > 0) fallsShort = true;
}

void DetailService::State::start(const Scene& scene, const MeshService& meshes, const DetailView& wanted,
                                 bool isPatient) {
    std::vector<LevelOrder> orders;
    for (const auto& [index, level] : due) {
        const PartLevels& part = parts[index];
        const std::shared_ptr<const PartMesh> mesh = meshes.meshOf(index);
        const bool waitsForPause = !isPatient && !part.keepsUp && DetailClock::now() < part.editedAt + kPauseInEdits;
        if (!mesh || meshes.versionOf(index) != part.version || waitsForPause) continue;
        const Sight sight = level.isCloseUp()
                                ? wanted.sight.inPart(scene.copies()[level.copy].transform).widened(kCloseUpMargin)
                                : Sight::everywhere(level.tolerance);
        orders.push_back({index, level, part.version, {mesh, part.facts, sight, wanted.knotLines, part.foundation}});
    }
    if (orders.empty()) return;
    std::ranges::stable_sort(orders, std::greater(), [](const LevelOrder& order) {
        return order.order.facts.hull.diagonal() / order.order.sight.finest;
    });
    jobStartedAt = DetailClock::now();
    job = std::make_unique<Job<std::vector<LevelOrder>>>(
        workers, [orders = std::move(orders)]() mutable { return fulfil(std::move(orders)); });
}

void DetailService::State::follow(const Scene& scene, const MeshService& meshes,
                                  const std::optional<DetailView>& wanted, bool isPatient) {
    bool changed = std::exchange(view, wanted) != wanted;
    if (changed && DetailClock::now() > jobStartedAt + kLongestJobBehind && job && !job->isDone()) job.reset();
    if (!wanted) {
        job.reset();
        parts.clear();
    } else {
        changed = noteChanges(scene, meshes) || changed;
        changed = harvest() || changed;
    }
    if (changed) choose(scene, meshes);
    if (wanted && !job) start(scene, meshes, *wanted, isPatient);
    waitsForMeshes = !job && meshes.isResting() && std::ranges::none_of(due, [&](const auto& entry) {
        return meshes.meshOf(entry.first) != nullptr;
    });
}

DetailService::DetailService(Workers& workers, std::size_t budgetBytes)
    : state_(std::make_unique<State>(workers, budgetBytes)) {}
DetailService::~DetailService() = default;

void DetailService::follow(const Scene& scene, const MeshService& meshes, const std::optional<DetailView>& view) {
    state_->follow(scene, meshes, view, false);
}

void DetailService::settle(const Scene& scene, const MeshService& meshes, const std::optional<DetailView>& view) {
    do {
        state_->follow(scene, meshes, view, true);
    } while (state_->job && state_->job->isDone(MeshService::kUntilDone));
}

bool DetailService::isBusy() const {
    return state_->job || (!state_->due.empty() && !state_->waitsForMeshes);
}

const std::vector<std::vector<Showing>>& DetailService::showings() const {
    return state_->showings;
}

int DetailService::serial() const {
    return state_->serial;
}

std::size_t DetailService::bytes() const {
    return state_->bytes;
}

bool DetailService::fallsShort() const {
    return state_->fallsShort;
}

}  // namespace deboor
