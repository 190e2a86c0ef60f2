#include "render/renderer.h"

#include <utility>

#include "base/error.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "render/gl/render_target.h"
#include "render/overlays/axis_triad.h"
#include "render/part_graphics.h"
#include "render/passes/backdrop_pass.h"
#include "render/passes/cap_pass.h"
#include "render/passes/legend_pass.h"
#include "render/passes/overlay_pass.h"
#include "render/passes/transparency_pass.h"
#include "workspace/body_search.h"
#include "workspace/details/detail_service.h"

namespace deboor {
namespace {

/// Where the current object is kept.
struct CurrentObject {
    int copy = -1;
    int part = -1;
    ObjectId id = -1;

    CurrentObject(const Scene& scene, int object) {
        if (object < 0 || object >= scene.size()) return;
        const ObjectPlace place = scene.locate(object);
        copy = place.copy;
        part = scene.copies()[copy].part;
        id = scene.part(part).idOf(place.index);
    }
};

}  // namespace

struct Renderer::State {
    ShaderLibrary shaders;
    RenderTarget target;
    BackdropPass backdrop;
    CapPass caps;
    TransparencyPass transparency;
    BodySearch bodies;
    Workers workers;
    DetailService details{workers};
    OverlayPass overlays;
    LegendPass legend;
    std::vector<std::unique_ptr<PartGraphics>> parts;  ///< By part; null until its mesh has come.

    int sceneSerial = -1;
    int treeSerial = -1;
    std::pair<int, int> shownDetails{-1, -1};  ///< The service's serial, and the count of syncs.
    Mode shownMode = Mode::Shaded;
    Box ground;
    bool wantsAllMeshes = false;
    bool patchesFollowView = true;
    bool patchesAlwaysFollowView = false;
    bool isMidChange = false;  ///< More of the change that the stats are of has yet to come.

    std::optional<Survey> survey;
    double tolerance = 1;
    Unit unit = Unit::None;

    bool waitsForGpu = false;
    RenderStats stats;
    double layoutMs = 0;
    double dispatchMs = 0;
    double submitMs = 0;
    GpuQuery tessellationTimer{GL_TIME_ELAPSED};
    GpuQuery drawTimer{GL_TIME_ELAPSED};

    bool followPlacements(const Scene& scene, const MeshService& meshes);
    void show(const Scene& scene, const MeshUpdate& update);
    Frame frameFor(const Camera& camera, const DrawOptions& options);
    void drawPasses(Frame& frame, const CurrentObject& current, const Overlay& overlay);
    SceneMesh readBack(const MeshService& meshes, Frame* frame);

    template <typename Visit>
    void forEachPart(Visit visit) const {
        for (const auto& part : parts) {
            if (part) visit(*part);
        }
    }
};

bool Renderer::State::followPlacements(const Scene& scene, const MeshService& meshes) {
    bool changed = false;
    if (std::exchange(sceneSerial, meshes.sceneSerial()) != meshes.sceneSerial()) {
        parts.clear();
        bodies.clear();
        isMidChange = false;
    }
    parts.resize(scene.partCount());
    if (std::exchange(treeSerial, meshes.treeSerial()) != meshes.treeSerial()) {
        forEachPart([&](PartGraphics& part) { part.place(scene); });
        changed = true;
    }
    const Box& model = meshes.modelBox();
    if (model.min == ground.min && model.max == ground.max) return changed;
    backdrop.placeGround(ground = model);
    return true;
}

void Renderer::State::show(const Scene& scene, const MeshUpdate& update) {
    if (!std::exchange(isMidChange, true)) {
        layoutMs = dispatchMs = stats.uploadMs = 0;
        stats.bytesUploaded = 0;
    }
    const auto timed = [&](const auto& work) {
        return millisecondsOf([&] {
            work();
            if (waitsForGpu) waitForGpu();
        });
    };
    // It is held apart until all has gone up, so that an Error leaves nothing to draw from buffers that disagree.
    std::unique_ptr<PartGraphics> part = std::move(parts[update.part]);
    if (!part) part = std::make_unique<PartGraphics>(update.part, shaders);
    layoutMs += update.milliseconds;
    stats.uploadMs += timed([&] { stats.bytesUploaded += part->upload(scene, update, patchesFollowView); });
    if (needsGpu(update.mesh->live.settings().backend))
        dispatchMs += timed([&] { tessellationTimer.measure([&] { part->tessellate(); }); });
    parts[update.part] = std::move(part);
    const Damage& damage = update.damage;
    if (damage.everything || !damage.reshaped.empty() || !damage.moved.empty()) bodies.invalidate(update.part);
}

Renderer::Renderer(bool waitsForGpu) : state_(std::make_unique<State>()) {
    state_->waitsForGpu = waitsForGpu;
    state_->backdrop.placeGround({});
}

Renderer::~Renderer() = default;

bool Renderer::sync(const Scene& scene, MeshService& meshes, double budgetMs) {
    State& state = *state_;
    bool changed = state.followPlacements(scene, meshes);
    // A fixed tolerance can be the very one that was in use, and then no new meshes come.
    const bool follows = meshes.followsView() || state.patchesAlwaysFollowView;
    if (std::exchange(state.patchesFollowView, follows) != follows)
        state.forEachPart(
            [&](const PartGraphics& part) { state.wantsAllMeshes = state.wantsAllMeshes || part.hasPatches(); });
    if (std::exchange(state.wantsAllMeshes, false)) meshes.resend();
    for (double spentMs = 0; spentMs < budgetMs;) {
        const std::optional<MeshUpdate> update = meshes.takeUpdate();
        if (!update) break;
        spentMs += millisecondsOf([&] { state.show(scene, *update); });
        changed = true;
    }
    state.isMidChange = state.isMidChange && meshes.isBusy();
    if (!changed) return false;
    state.survey.reset();
    ++state.stats.syncs;
    return true;
}

bool Renderer::followView(const Scene& scene, const MeshService& meshes, const Camera& camera,
                          const DrawOptions& options, bool waits) {
    State& state = *state_;
    std::optional<DetailView> view;
    if (meshes.followsView() && options.mode != Mode::MeshError)
        view = {camera.sight(options.pixelError), options.knotLines};
    waits ? state.details.settle(scene, meshes, view) : state.details.follow(scene, meshes, view);
    const std::pair shown(state.details.serial(), state.stats.syncs);
    const bool changed = shown.first != state.shownDetails.first;
    if (!changed && shown == state.shownDetails && options.mode == state.shownMode) return false;
    state.shownDetails = shown;
    state.shownMode = options.mode;
    const std::vector<std::vector<Showing>>& showings = state.details.showings();
    for (std::size_t part = 0; part < state.parts.size(); ++part) {
        if (!state.parts[part]) continue;
        // What the shaders cannot measure is measured at the vertices of the part's own mesh.
        const bool needsOwnMesh = isMeasured(options.mode) && !state.parts[part]->facesByVertex().empty();
        state.stats.bytesUploaded +=
            state.parts[part]->show(scene, part < showings.size() && !needsOwnMesh ? &showings[part] : nullptr);
    }
    return changed;
}

void Renderer::letPatchesFollowView() {
    state_->patchesAlwaysFollowView = true;
}

bool Renderer::isRefining() const {
    return state_->details.isBusy();
}

std::string Renderer::refinementNote() const {
    return state_->details.fallsShort()
               ? "the pixel error would take more memory than refinement may use, so some parts are coarser"
               : "";
}

bool Renderer::findBodies(const MeshService& meshes, const DrawOptions& options, std::chrono::milliseconds patience) {
    return showsCaps(options) && state_->bodies.follow(meshes, patience);
}

bool Renderer::isFindingBodies(const DrawOptions& options) const {
    return showsCaps(options) && state_->bodies.isBusy();
}

void Renderer::prepare(const Scene& scene, const MeshService& meshes, const DrawOptions& options) {
    State& state = *state_;
    const CurrentObject current(scene, options.currentObject);
    for (int part = 0; part < std::ssize(state.parts); ++part) {
        const std::shared_ptr<const PartMesh> mesh = state.parts[part] ? meshes.meshOf(part) : nullptr;
        // One that waits to be taken is ahead of the graphics.
        if (!mesh || meshes.hasUpdateFor(part)) continue;
        state.stats.bytesUploaded += state.parts[part]->prepare(*mesh, options, part == current.part);
        if (showsCaps(options))
            state.stats.bytesUploaded += state.parts[part]->prepareCaps(*mesh, state.bodies.bodiesOf(part));
    }
    state.unit = scene.unit();
    state.tolerance = meshes.tolerance() > 0 ? meshes.tolerance() : defaultTolerance(meshes.modelBox());
    if (showsCurvature(options.mode) && !state.survey) state.survey = surveyOf(scene, meshes.modelBox());
}

ColourScale Renderer::colourScale(const DrawOptions& options) const {
    return colourScaleOf(options, state_->survey.value_or(Survey{}), state_->tolerance, state_->unit);
}

std::string Renderer::fallbackNote(const Scene& scene) const {
    std::size_t count = 0;
    int first = scene.size();
    for (int part = 0; part < std::min<int>(scene.partCount(), static_cast<int>(state_->parts.size())); ++part) {
        if (!state_->parts[part] || state_->parts[part]->facesByVertex().empty() || scene.copiesOf(part).empty())
            continue;
        const std::set<ObjectId>& faces = state_->parts[part]->facesByVertex();
        count += faces.size() * scene.copiesOf(part).size();
        first = std::min(
            first, scene.copies()[scene.copiesOf(part)[0]].firstObject + scene.part(part).indexOf(*faces.begin()));
    }
    if (count == 0) return {};
    return fmt::format(
        "{} past what the shaders hold, in degree, weights or size, so exact only at the vertices; the first is object "
        "{}",
        counted(count, "face"), first);
}

Frame Renderer::State::frameFor(const Camera& camera, const DrawOptions& options) {
    Frame frame{shaders, camera, options};
    frame.followsView = !details.showings().empty();
    frame.camera.viewport = glm::max(camera.viewport, 1);
    forEachPart([&](const PartGraphics& part) { frame.scene.add(part.bounds()); });
    return frame;
}

void Renderer::State::drawPasses(Frame& frame, const CurrentObject& current, const Overlay& overlay) {
    const DrawOptions& options = frame.options;
    const auto drawParts = [&](auto pass) {
        forEachPart([&](PartGraphics& part) {
            if (part.enter(frame, current.copy, current.id)) (part.*pass)(frame);
        });
        frame.part = {};
    };
    target.beginFaces(frame.camera.viewport);
    const auto anyPart = [&](auto has) {
        return std::ranges::any_of(parts, [&](const auto& part) { return part && (*part.*has)(); });
    };
    // The colours of the other modes carry a meaning that blending would spoil.
    const bool seesThrough = options.mode == Mode::Shaded && anyPart(&PartGraphics::hasTransparentFaces);
    if (seesThrough) frame.facePass = FacePass::Opaque;
    if (showsCaps(options) && anyPart(&PartGraphics::hasSolids))
        caps.draw(frame, target, [&] { drawParts(&PartGraphics::drawCutSolids); });
    drawParts(&PartGraphics::drawFaces);
    if (seesThrough) transparency.draw(frame, target, [&] { drawParts(&PartGraphics::drawTransparentFaces); });
    target.resolveFaces();
    backdrop.draw(frame);
    drawParts(&PartGraphics::drawOutlines);
    drawParts(&PartGraphics::drawCurves);
    if (options.nets != NetDisplay::None) drawParts(&PartGraphics::drawNets);
    overlays.draw(frame, overlay);
    if (options.axisTriad) overlays.draw(frame, axisTriad(frame.camera, options.pixelScale));
    if (!isExact(options.mode)) return;
    std::size_t facesByVertex = 0;
    forEachPart([&](const PartGraphics& part) { facesByVertex += part.facesByVertex().size(); });
    legend.draw(frame, {isMeasured(options.mode) ? std::optional(frame.scale) : std::nullopt, facesByVertex});
}

void Renderer::draw(const Scene& scene, const Camera& camera, const DrawOptions& options, const Overlay& overlay) {
    State& state = *state_;
    Frame frame = state.frameFor(camera, options);
    const CurrentObject current(scene, options.currentObject);
    if (current.copy < 0) frame.options.currentObject = -1;
    if (isMeasured(options.mode)) frame.scale = colourScale(options);
    const int placement = options.currentPlacement;
    const bool hasPlacement = placement >= 0 && placement < std::ssize(scene.placements());
    if (hasPlacement) frame.highlightedPlacements = {placement, scene.endOf(placement)};
    frame.highlightsObject = scene.size() > 1 && !hasPlacement;

    state.submitMs =
        millisecondsOf([&] { state.drawTimer.measure([&] { state.drawPasses(frame, current, overlay); }); });
    glBindVertexArray(0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    state.stats.drawCalls = frame.drawCalls;
}

unsigned Renderer::texture() const {
    return state_->target.texture();
}

Image Renderer::readImage() const {
    return state_->target.read();
}

SceneMesh Renderer::State::readBack(const MeshService& meshes, Frame* frame) {
    SceneMesh result = meshes.snapshot();
    for (int part = 0; part < std::ssize(parts); ++part) {
        const std::shared_ptr<const PartMesh> mesh = meshes.meshOf(part);
        if (mesh && parts[part]) result.parts[part] = std::make_shared<Mesh>(parts[part]->readBack(*mesh, frame));
    }
    return result;
}

SceneMesh Renderer::readMesh(const MeshService& meshes) const {
    return state_->readBack(meshes, nullptr);
}

SceneMesh Renderer::readDrawnMesh(const MeshService& meshes, const Camera& camera, const DrawOptions& options) const {
    Frame frame = state_->frameFor(camera, options);
    return state_->readBack(meshes, &frame);
}

bool Renderer::reloadShaders(const std::filesystem::path& folder) {
    const bool reloaded = state_->shaders.reloadFrom(folder);
    state_->wantsAllMeshes = state_->wantsAllMeshes || reloaded;
    return reloaded;
}

const std::string& Renderer::shaderError() const {
    return state_->shaders.error();
}

const RenderStats& Renderer::stats() const {
    constexpr double kMsPerNanosecond = 1e-6;
    State& state = *state_;
    RenderStats& stats = state.stats;
    stats.vertices = stats.triangles = stats.meshBytes = stats.gpuBytes = 0;
    state.forEachPart([&](const PartGraphics& part) {
        stats.vertices += part.vertices();
        stats.triangles += part.triangles();
        stats.meshBytes += part.meshBytes();
        stats.gpuBytes += part.gpuBytes();
    });
    // A software driver works while it is being called, and a GPU afterwards.
    const auto longer = [&](double cpuMs, GpuQuery& timer) {
        return std::max(cpuMs, kMsPerNanosecond * static_cast<double>(timer.latest()));
    };
    stats.tessellateMs =
        state.layoutMs + (state.dispatchMs > 0 ? longer(state.dispatchMs, state.tessellationTimer) : 0);
    stats.drawMs = longer(state.submitMs, state.drawTimer);
    return stats;
}

void waitForGpu() {
    glFinish();
}

}  // namespace deboor
