#include "render/renderer.h"

#include "io/text.h"
#include "render/axis_triad.h"
#include "render/backdrop_pass.h"
#include "render/curve_pass.h"
#include "render/inside_out.h"
#include "render/legend_pass.h"
#include "render/net_pass.h"
#include "render/object_table.h"
#include "render/outline_pass.h"
#include "render/overlay_pass.h"
#include "render/render_target.h"
#include "render/stopwatch.h"
#include "render/surface_pass.h"
#include "spline/error.h"

namespace deboor {

namespace {

/// Whether the edit has left the whole model so far from the origin, for its size, that floats would show it jagged.
bool hasStrayedFrom(const Vec3& origin, const Document& document, const Damage& damage) {
    const auto isFar = [&](const Box& box, double sizes) {
        return glm::distance(box.centre(), origin) > sizes * box.diagonal();
    };
    const auto isStray = [&](int index) { return isFar(roughBoundsOf(document[index].points()), 512); };
    // The edited objects first, so that a usual edit costs no pass over the others.
    return (std::any_of(damage.reshaped.begin(), damage.reshaped.end(), isStray) ||
            std::any_of(damage.moved.begin(), damage.moved.end(),
                        [&](const auto& moved) { return isStray(moved.first); })) &&
           isFar(roughBoundsOf(document), 8);
}

}  // namespace

struct Renderer::State {
    LiveMesh live;
    MeshBuffers mesh;
    ObjectTable objects;
    RenderTarget target;
    ShaderLibrary shaders;
    SplineTable splines;
    Inspection inspection;

    SurfacePass surfaces{mesh, splines, inspection};
    BackdropPass backdrop;
    OutlinePass outlines{mesh};
    CurvePass curves;
    NetPass nets;
    OverlayPass overlays;
    LegendPass legend;

    Box scene;       ///< Holds every control point, and so every face. Edits only widen it.
    Vec3 origin{0};  ///< Of curves and nets, which a document without faces has too.
    bool insideOut = false;
    RenderStats stats;
    /// False at first, and after a sync that threw, since its damage will not be reported again.
    bool upToDate = false;

    void measureScene(const Document& document, const Damage& damage);
    IndexRange outlineOf(int object) const {
        const std::vector<MeshPart>& parts = live.mesh().parts;
        return object >= 0 && object < std::ssize(parts) ? parts[object].outline : IndexRange{};
    }
};

void Renderer::State::measureScene(const Document& document, const Damage& damage) {
    if (damage.everything) {
        const Box model = boundsOf(document);
        origin = model.centre();
        backdrop.placeGround(model);
        scene = {};
        for (int index = 0; index < document.size(); ++index) scene.add(boundsOf(document[index].points()));
        return;
    }
    for (const int index : damage.reshaped) scene.add(boundsOf(document[index].points()));
    for (const auto& [index, region] : damage.moved) {
        if (damage.reshaped.contains(index)) continue;
        const Object& object = document[index];
        const int width = region.lastColumn - region.firstColumn + 1;
        for (int row = region.firstRow; row <= region.lastRow; ++row) {
            scene.add(boundsOf(std::span(object.points()).subspan(row * object.columns() + region.firstColumn, width)));
        }
    }
}

Renderer::Renderer() : state_(std::make_unique<State>()) {
    state_->backdrop.placeGround({});
}

Renderer::~Renderer() = default;

void Renderer::sync(const Document& document, const Damage& damage, const MeshSettings& settings) {
    State& state = *state_;
    const Damage all{.everything = true};
    const Damage& due =
        state.upToDate && !damage.everything && !hasStrayedFrom(state.origin, document, damage) ? damage : all;
    const bool rebuild = due.everything || settings != state.live.settings();
    if (!rebuild && due.empty()) return;
    state.upToDate = false;
    state.splines.invalidate(due);
    state.inspection.invalidate(due);

    MeshChanges changes;
    RenderStats& stats = state.stats;
    stats.tessellateMs = millisecondsOf(
        [&] { changes = rebuild ? state.live.rebuild(document, settings) : state.live.update(document, due); });
    state.measureScene(document, due);
    const Mesh& mesh = state.live.mesh();
    // A file with units comes from CAD, where the side is meant. An edit can end the exchange of colours but not
    // start it, so that flipping a face shows.
    if (due.everything || (state.insideOut && !due.reshaped.empty()))
        state.insideOut = document.unit() == Unit::None && isInsideOut(mesh);
    stats.uploadMs = millisecondsOf([&] {
        stats.bytesUploaded = state.mesh.upload(mesh, changes);
        stats.bytesUploaded += state.curves.sync(document, due, state.origin);
        stats.bytesUploaded += state.nets.sync(document, due, state.origin);
        stats.bytesUploaded += state.objects.sync(document, due);
    });
    if (changes.everything || !changes.triangles.empty()) {
        stats.vertices = mesh.vertexCount();
        stats.triangles = mesh.triangleCount();
    }
    state.upToDate = true;
}

void Renderer::prepare(const Document& document, const DrawOptions& options) {
    State& state = *state_;
    if (!state.upToDate || !state.inspection.needsSplines(document, options)) return;
    state.stats.bytesUploaded += state.splines.sync(document, state.mesh.origin, state.scene.diagonal());
    state.inspection.prepare(document, options.mode, state.splines, state.live.mesh().tolerance,
                             [&]() -> const Mesh& { return liveMesh().mesh(); });
}

ColourScale Renderer::colourScale(const DrawOptions& options) const {
    return state_->inspection.scale(options);
}

std::string Renderer::fallbackNote() const {
    const std::set<int>& faces = state_->splines.leftOut();
    if (faces.empty()) return {};
    return fmt::format(
        "{} past what the shaders hold, in degree, weights or size, so exact only at the vertices; the first is object "
        "{}",
        counted(faces.size(), "face"), *faces.begin());
}

void Renderer::draw(const Camera& camera, const DrawOptions& options, const Overlay& overlay) {
    State& state = *state_;
    Frame frame{state.shaders, camera, options, state.scene};
    Mode& mode = frame.options.mode;
    if (isExact(mode) && !state.inspection.isPreparedFor(mode)) mode = Mode::Shaded;
    frame.camera.viewport = glm::max(camera.viewport, 1);
    frame.insideOut = state.insideOut;
    if (options.currentObject >= state.objects.size()) frame.options.currentObject = -1;
    if (state.objects.size() > 1) frame.highlightedObject = frame.options.currentObject;

    state.target.beginFaces(frame.camera.viewport);
    state.objects.bind();
    state.surfaces.drawMesh(frame);
    state.surfaces.mendKnotLines(frame, state.live.mesh());
    state.target.resolveFaces();
    state.backdrop.draw(frame);
    state.outlines.draw(frame, state.outlineOf(frame.highlightedObject));
    state.curves.draw(frame);
    state.nets.draw(frame);
    state.overlays.draw(frame, overlay);
    if (options.axisTriad) state.overlays.draw(frame, axisTriad(frame.camera, options.pixelScale));
    if (isExact(mode)) {
        state.legend.draw(frame, {isMeasured(mode) ? std::optional(colourScale(options)) : std::nullopt,
                                  state.splines.leftOut().size()});
    }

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

const LiveMesh& Renderer::liveMesh() const {
    return state_->live;
}

const RenderStats& Renderer::stats() const {
    return state_->stats;
}

void waitForGpu() {
    glFinish();
}

}  // namespace deboor
