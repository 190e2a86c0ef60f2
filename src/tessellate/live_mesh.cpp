#include "tessellate/live_mesh.h"

#include "tessellate/assembly.h"
#include "tessellate/edits/band_rewrite.h"
#include "tessellate/edits/kept_nodes.h"
#include "tessellate/grid/grid_layout.h"
#include "tessellate/mesher.h"
#include "tessellate/pick_index.h"

namespace deboor {
namespace {

constexpr IndexRange MeshPart::*kPartRanges[] = {&MeshPart::vertices, &MeshPart::triangles, &MeshPart::outline};

}  // namespace

struct LiveMesh::State {
    Mesh mesh;
    MeshSettings settings;
    Mesher mesher;
    std::vector<FaceLayout> layouts;
    std::vector<MeshPart> slots;  ///< The room that each object has in the arrays.
    MeshPart spare;               ///< Room at the end, for faces that outgrow their slots.
    std::vector<PickIndex> pickIndices;
    bool halfUpdated = false;  ///< An update threw, so the next one starts afresh.
    bool defersForHardware = false;

    bool defers(Backend backend) const {
        return backend == Backend::Compute || (backend == Backend::Hardware && defersForHardware);
    }
    /// assembleMesh leaves out the lattices for the compute back end.
    MeshSettings forAssembly(MeshSettings wanted) const {
        if (defers(wanted.backend)) wanted.backend = Backend::Compute;
        return wanted;
    }
    void evaluate(const Face& face, const LatticeRegion& region, MeshChanges& changes);
    void moveNodes(const Face& face, int object, const NetRegion& region, MeshChanges& changes);
    bool followsOnItsGrid(const Face& face, int object, const NetRegion& region) const;
    bool replaceBand(int object, FaceLayout& layout, MeshChanges& changes);
    void place(int object, FaceLayout layout, MeshChanges& changes);
    bool replace(const Face& face, int object, FaceLayout layout, bool reshaped, MeshChanges& changes);
    bool follow(const Document& document, const Damage& damage, MeshChanges& changes);
    void clear(int object, MeshChanges& changes);
    void makeRoom(int object, const MeshPart& needed, MeshChanges& changes);
    void blank(const MeshPart& part, MeshChanges& changes);
    bool isMostlyWaste() const;
    void takePartsAsSlots();
};

void LiveMesh::State::evaluate(const Face& face, const LatticeRegion& region, MeshChanges& changes) {
    if (defers(settings.backend)) return changes.deferred.push_back(region);
    const int object = region.object;
    const FaceLayout& layout = layouts[object];
    const LatticeWindow window = layout.lattice.windowOver(region.inU, region.inV);
    writeLattice(face.surface, layout, window, object, mesh, settings);
    layout.lattice.forEachRun(window, [&](const Run& run) {
        addRange(changes.geometry,
                 {mesh.parts[object].vertices.first + run.vertex, static_cast<std::uint32_t>(run.count)});
    });
}

void LiveMesh::State::moveNodes(const Face& face, int object, const NetRegion& region, MeshChanges& changes) {
    const FaceLayout& layout = layouts[object];
    const auto [inU, inV] = reachOf(face.surface, region);
    evaluate(face, {object, inU, inV}, changes);
    pickIndices[object].invalidate(Vec2(layout.domainU.fractionOf(inU.min), layout.domainV.fractionOf(inV.min)),
                                   Vec2(layout.domainU.fractionOf(inU.max), layout.domainV.fractionOf(inV.max)));
}

bool LiveMesh::State::followsOnItsGrid(const Face& face, int object, const NetRegion& region) const {
    const auto [inU, inV] = reachOf(face.surface, region);
    return gridStillFits(layouts[object], face.surface, inU, inV);
}

void LiveMesh::State::blank(const MeshPart& part, MeshChanges& changes) {
    std::fill_n(mesh.triangles.data() + part.triangles.first, part.triangles.count, glm::uvec3(0));
    std::fill_n(mesh.outline.data() + part.outline.first, part.outline.count, glm::uvec2(0));
    addRange(changes.triangles, part.triangles);
    addRange(changes.outline, part.outline);
}

void LiveMesh::State::makeRoom(int object, const MeshPart& needed, MeshChanges& changes) {
    for (const auto range : kPartRanges) {
        IndexRange& slot = slots[object].*range;
        IndexRange& free = spare.*range;
        if ((needed.*range).count <= slot.count) continue;
        // A face that grows in a drag goes on growing, and resizing the arrays costs an upload of everything.
        if (slot.end() == free.first) free = {slot.first, slot.count + free.count};
        slot = {free.first, (needed.*range).count / 2 * 3 + 1};
        if (free.count < slot.count) free.count = slot.count + free.first / 4;
        free = {slot.end(), free.count - slot.count};
    }
    const auto grow = [&](auto& buffer, const IndexRange& free) {
        const std::size_t size = buffer.size();
        if (size == free.end()) return;
        buffer.reserve(free.end());
        buffer.resize(free.end());
        std::fill(buffer.begin() + size, buffer.end(), std::remove_reference_t<decltype(buffer[0])>(0));
        changes.everything = true;
    };
    grow(mesh.positions, spare.vertices);
    grow(mesh.normals, spare.vertices);
    grow(mesh.parameters, spare.vertices);
    grow(mesh.objects, spare.vertices);
    grow(mesh.triangles, spare.triangles);
    grow(mesh.outline, spare.outline);
}

/// Takes the layout if it has the core of the old one, and fits into its slot.
bool LiveMesh::State::replaceBand(int object, FaceLayout& layout, MeshChanges& changes) {
    const MeshPart needed = layout.placedAfter({});
    const auto fits = [&](const auto range) { return (needed.*range).count <= (slots[object].*range).count; };
    if (!haveSameCore(layout, layouts[object]) || !std::ranges::all_of(kPartRanges, fits)) return false;
    if (layout == layouts[object]) return true;
    rewriteBand(layouts[object], layout, object, mesh, changes);
    pickIndices[object].invalidateFrom(needed.triangles.count - static_cast<std::uint32_t>(layout.triangles.size()));
    layouts[object] = std::move(layout);
    changes.laidOut.push_back(object);
    return true;
}

/// Writes all of the layout but the positions and normals of its lattice.
void LiveMesh::State::place(int object, FaceLayout layout, MeshChanges& changes) {
    MeshPart& part = mesh.parts[object];
    if (layout != layouts[object]) {
        blank(part, changes);
        const MeshPart old = part;
        makeRoom(object, layout.placedAfter({}), changes);
        part = layout.placedAfter({});
        for (const auto range : kPartRanges) (part.*range).first = (slots[object].*range).first;
        layouts[object] = std::move(layout);
        writeLayout(layouts[object], object, mesh);
        changes.laidOut.push_back(object);
        addRange(changes.attributes, part.vertices);
        // What the old part covered is listed already.
        const auto beyond = [](IndexRange now, IndexRange before) {
            return now.first != before.first ? now
                                             : IndexRange{before.end(), now.count - std::min(now.count, before.count)};
        };
        addRange(changes.triangles, beyond(part.triangles, old.triangles));
        addRange(changes.outline, beyond(part.outline, old.outline));
    }
    const auto loose = static_cast<std::uint32_t>(layouts[object].loose.size());
    addRange(changes.geometry, {part.vertices.end() - loose, loose});
    pickIndices[object] = {};
}

/// Says whether it has evaluated all nodes. If not, those that points have moved are still as they were.
bool LiveMesh::State::replace(const Face& face, int object, FaceLayout layout, bool reshaped, MeshChanges& changes) {
    if (!reshaped && replaceBand(object, layout, changes)) return false;
    std::optional<KeptNodes> kept;
    if (!reshaped && settings.backend == Backend::Cpu && !settings.grid) kept.emplace(layouts[object], mesh, object);
    place(object, std::move(layout), changes);
    const FaceLayout& placed = layouts[object];
    if (kept && kept->write(face.surface, placed, object, mesh)) {
        addRange(changes.geometry, {mesh.parts[object].vertices.first, placed.lattice.vertexCount()});
        return false;
    }
    evaluate(face, {object, placed.domainU, placed.domainV}, changes);
    return true;
}

/// The slot is kept, for an undo to fill again.
void LiveMesh::State::clear(int object, MeshChanges& changes) {
    if (layouts[object] == FaceLayout()) return;
    blank(mesh.parts[object], changes);
    for (const auto range : kPartRanges) (mesh.parts[object].*range).count = 0;
    layouts[object] = {};
    pickIndices[object] = {};
    changes.laidOut.push_back(object);
}

bool LiveMesh::State::isMostlyWaste() const {
    std::size_t used = 0;
    for (const MeshPart& part : mesh.parts) used += part.triangles.count;
    return mesh.triangles.size() > 4 * used + 100'000;
}

void LiveMesh::State::takePartsAsSlots() {
    slots = mesh.parts;
    spare = FaceLayout().placedAfter(slots.empty() ? MeshPart() : slots.back());
}

/// False if the model has to be meshed afresh.
bool LiveMesh::State::follow(const Document& document, const Damage& damage, MeshChanges& changes) {
    std::vector<int> reshaped(damage.reshaped.begin(), damage.reshaped.end());
    std::map<int, NetRegion> movedInShell;
    std::map<int, NetRegion> staleNodes;
    for (const auto& [object, region] : damage.moved) {
        const Face* face = document[object].face();
        if (face == nullptr || damage.reshaped.contains(object)) continue;
        staleNodes[object] = region;
        if (!mesher.isOnPlainGrid(object)) {
            movedInShell[object] = region;
        } else if (!followsOnItsGrid(*face, object, region)) {
            reshaped.push_back(object);
        }
    }
    std::vector<int> changed = reshaped;
    for (const auto& entry : movedInShell) changed.push_back(entry.first);
    if (mesher.isOutgrownBy(document, changed)) return false;

    for (auto& [object, layout] : mesher.layOutAgain(document, std::move(reshaped), movedInShell, layouts)) {
        const Face* face = document[object].face();
        if (face == nullptr) {
            clear(object, changes);
        } else if (replace(*face, object, std::move(layout), damage.reshaped.contains(object), changes)) {
            staleNodes.erase(object);
        }
    }
    for (const auto& [object, region] : staleNodes) moveNodes(*document[object].face(), object, region, changes);
    if (changes.everything && isMostlyWaste()) {
        assembleMesh(document, layouts, {}, forAssembly(settings), mesh, mesh.origin);
        takePartsAsSlots();
    }
    mesher.describe(mesh);
    return true;
}

LiveMesh::LiveMesh() : state_(std::make_unique<State>()) {}
LiveMesh::LiveMesh(const LiveMesh& mesh) : state_(std::make_unique<State>(*mesh.state_)) {}
LiveMesh::LiveMesh(LiveMesh&&) noexcept = default;
LiveMesh& LiveMesh::operator=(LiveMesh&&) noexcept = default;
LiveMesh::~LiveMesh() = default;

const Mesh& LiveMesh::mesh() const {
    return state_->mesh;
}

const MeshSettings& LiveMesh::settings() const {
    return state_->settings;
}

const FaceLayout& LiveMesh::layout(int object) const {
    return state_->layouts[object];
}

const Shell& LiveMesh::shell() const {
    return state_->mesher.shell();
}

void LiveMesh::deferForHardware() {
    state_->defersForHardware = true;
}

Mesh& LiveMesh::meshToComplete() {
    return state_->mesh;
}

void LiveMesh::complete(const Document& document, const MeshChanges& changes) {
    State& state = *state_;
    if (!state.defers(state.settings.backend)) return;
    std::vector<LatticeRegion> regions = changes.everything ? std::vector<LatticeRegion>() : changes.deferred;
    for (int i = 0; changes.everything && i < document.size(); ++i) {
        if (document[i].face() != nullptr) regions.push_back({i, state.layouts[i].domainU, state.layouts[i].domainV});
    }
    for (const LatticeRegion& region : regions) {
        const FaceLayout& layout = state.layouts[region.object];
        writeLattice(document[region.object].face()->surface, layout, layout.lattice.windowOver(region.inU, region.inV),
                     region.object, state.mesh, {});
    }
}

MeshChanges LiveMesh::rebuild(const Document& document, const MeshSettings& settings) {
    return rebuild(document, settings, {});
}

MeshChanges LiveMesh::rebuild(const Document& document, const MeshSettings& settings, std::vector<int> numbers) {
    State& state = *state_;
    meshWith(settings, [&] {
        Mesher mesher(document, settings, std::move(numbers));
        std::vector<FaceLayout> layouts = mesher.layOutAll(document);
        assembleMesh(document, layouts, state.layouts, state.forAssembly(settings), state.mesh);
        mesher.describe(state.mesh);
        mesher.expectEdits();
        state.mesher = std::move(mesher);
        state.layouts = std::move(layouts);
    });
    state.settings = settings;
    state.halfUpdated = false;
    state.takePartsAsSlots();
    state.pickIndices.assign(document.size(), {});
    return {.everything = true};
}

MeshChanges LiveMesh::update(const Document& document, const Damage& damage) {
    State& state = *state_;
    if (damage.everything || state.halfUpdated || state.layouts.size() != static_cast<std::size_t>(document.size())) {
        return rebuild(document, state.settings);
    }
    MeshChanges changes;
    bool followed = false;
    state.halfUpdated = true;
    meshWith(state.settings, [&] { followed = state.follow(document, damage, changes); });
    state.halfUpdated = !followed;
    return followed ? changes : rebuild(document, state.settings);
}

std::optional<MeshHit> LiveMesh::pick(const Document& document, const Ray& ray) const {
    State& state = *state_;
    std::optional<MeshHit> nearest;
    for (int i = 0; i < std::min(document.size(), static_cast<int>(state.layouts.size())); ++i) {
        if (document[i].face() == nullptr || !document[i].attributes.visible) continue;
        const double limit = nearest ? nearest->distance : kInfinity;
        const auto hit = state.pickIndices[i].pick(state.mesh, state.mesh.parts[i].triangles, ray, limit);
        if (!hit) continue;
        const Vec2 uv{state.layouts[i].domainU.at(hit->parameters.x), state.layouts[i].domainV.at(hit->parameters.y)};
        nearest = {i, uv, ray.at(hit->distance), hit->distance};
    }
    return nearest;
}

}  // namespace deboor
