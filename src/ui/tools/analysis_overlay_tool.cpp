#include "ui/analysis/analysis_state.h"
#include "ui/analysis/edge_colours.h"
#include "ui/editing.h"
#include "ui/gui/widgets.h"
#include "ui/tools/tool.h"

namespace deboor {
namespace {

constexpr ImU32 kSectionColour = IM_COL32(255, 214, 160, 255);
constexpr ImU32 kCombColour = IM_COL32(214, 140, 255, 255);

/// Adds lines that lie on the model, less what is hidden or clipped away.
struct ModelPen {
    const OpenModel& model;
    const ViewState& view;
    Overlay& overlay;

    bool shows(int object) const { return object < model.scene().size() && model.scene().isVisible(object); }
    double heightOf(const Vec3& point) const {
        const std::optional<ClipPlane>& plane = view.draw.clipPlane;
        return plane ? glm::dot(point - plane->point, glm::normalize(plane->normal)) - 1e-7 * view.camera.sceneSize
                     : -1;
    }
    void line(const Vec3& from, const Vec3& to, ImU32 colour, float width) const {
        const double a = heightOf(from);
        const double b = heightOf(to);
        if (a > 0 && b > 0) return;
        const auto kept = [&](const Vec3& end, double height) {
            return height > 0 ? glm::mix(from, to, a / (a - b)) : end;
        };
        overlay.addLine(kept(from, a), kept(to, b), {unpackColour(colour), width, Occlusion::Hidden});
    }
    /// On a dark casing, since a face can have any colour.
    void polyline(std::span<const Vec3> points, ImU32 colour, float width) const {
        for (std::size_t i = 1; i < points.size(); ++i) line(points[i - 1], points[i], kWellColour, width + 2);
        for (std::size_t i = 1; i < points.size(); ++i) line(points[i - 1], points[i], colour, width);
    }
};

/// Its outline, and short spikes on the side that it should look to.
void addFlippedFace(const ModelPen& pen, const Mesh& mesh, ObjectId id, const Transform& place, double spike) {
    const MeshPart& part = mesh.parts[id];
    constexpr std::uint32_t kSpikes = 24;
    for (std::uint32_t i = part.outline.first; i < part.outline.end(); ++i)
        pen.line(place(mesh.point(mesh.outline[i].x)), place(mesh.point(mesh.outline[i].y)), kFlippedColour, 8);
    for (std::uint32_t i = part.triangles.first; i < part.triangles.end(); i += 1 + part.triangles.count / kSpikes) {
        const glm::uvec3 corners = mesh.triangles[i];
        const Vec3 foot = place((mesh.point(corners.x) + mesh.point(corners.y) + mesh.point(corners.z)) / 3.0);
        pen.line(foot, foot - spike * (place.turn() * Vec3(mesh.normals[corners.x])), kFlippedColour, 1.5F);
    }
}

void addFindings(const ModelPen& pen, const ModelInspection& found, const JoinThresholds& thresholds) {
    const Scene& scene = pen.model.scene();
    for (const int face : found.flippedFaces) {
        if (!pen.shows(face)) continue;
        const Copy& copy = scene.copyOf(face);
        const std::shared_ptr<const PartMesh> mesh = pen.model.meshes.meshOf(copy.part);
        const ObjectId id = scene.part(copy.part).idOf(face - copy.firstObject);
        if (mesh && id < std::ssize(mesh->live.mesh().parts))
            addFlippedFace(pen, mesh->live.mesh(), id, copy.transform, 0.02 * found.diagonal);
    }
    for (const Join& join : found.joins) {
        constexpr float kWidths[] = {5, 3.4F, 2.8F, 2.2F};
        const Continuity continuity = join.continuity(thresholds, found.diagonal);
        if (pen.shows(join.objects[0]) || pen.shows(join.objects[1]))
            pen.polyline(join.points, colourOf(continuity), kWidths[static_cast<int>(continuity)]);
    }
    for (const OpenEdge& edge : found.openEdges) {
        if (pen.shows(edge.object)) pen.polyline(edge.points, kOpenEdgeColour, 3.4F);
    }
    for (const Crease& crease : found.creases) {
        for (std::size_t i = 1; i < crease.points.size() && pen.shows(crease.object); i += 2)
            pen.line(crease.points[i - 1], crease.points[i], kCreaseColour, 3.4F);
    }
}

/// The length of a tooth for each unit of curvature. The few highest are left out, since a cusp would shrink the rest.
double combScaleFor(std::span<const Comb> combs, double scale) {
    Box box;
    std::vector<double> sizes;
    for (const Comb& comb : combs) {
        for (const Tooth& tooth : comb) {
            box.add(tooth.point);
            sizes.push_back(glm::length(tooth.curvature));
        }
    }
    if (!(box.diagonal() > 0)) return 0;
    const auto high = sizes.begin() + std::ssize(sizes) * 9 / 10;
    std::nth_element(sizes.begin(), high, sizes.end());
    return scale * 0.07 * box.diagonal() / std::max(*high, 1e-2 / box.diagonal());
}

void addCombs(const ModelPen& pen, std::span<const Comb> combs, double scale) {
    const double length = combScaleFor(combs, scale);
    const double longest = 0.25 * std::max(scale, 1.0) * pen.view.camera.sceneSize;
    const auto tipOf = [&](const Tooth& tooth) {
        return tooth.point - std::min(length, longest / glm::length(tooth.curvature)) * tooth.curvature;
    };
    const Colour colour = unpackColour(kCombColour);
    for (const Comb& comb : combs) {
        for (std::size_t i = 0; i < comb.size(); ++i) {
            if (pen.heightOf(comb[i].point) > 0) continue;
            pen.overlay.addLine(comb[i].point, tipOf(comb[i]), {colour * Colour(1, 1, 1, 0.75F), 1});
            if (i == 0) continue;
            pen.overlay.addLine(tipOf(comb[i - 1]), tipOf(comb[i]), {colour, 1.6F});
            pen.line(comb[i - 1].point, comb[i].point, kCombColour, 1.2F);
        }
    }
}

std::vector<Comb> combsOfCurrentObject(OpenModel& model, ViewState& view, const CombSettings& settings) {
    const Object* object = shownObject(model);
    std::vector<Comb> combs;
    if (object && object->curve() && settings.onCurves) combs.push_back(combOf(*object->curve(), settings.teeth));
    for (const Direction along : kDirections) {
        if (!object || !object->face() || !settings.along[axis(along)]) continue;
        const Direction fixed = other(along);
        for (Comb& comb : combsOf(*object->face(), fixed, probeParameters(model, view)[axis(fixed)], settings.teeth))
            combs.push_back(std::move(comb));
    }
    return combs;
}

/// Shows joins, sections and combs. It never takes the mouse.
class AnalysisOverlayTool : public Tool {
public:
    std::vector<Binding> bindings() const override { return {}; }
    bool press(const ToolContext& /*context*/, const Pointer& /*pointer*/) override { return false; }
    void drag(const ToolContext& /*context*/, const Pointer& /*pointer*/) override {}

    void addOverlay(const ToolContext& context, Overlay& overlay) override {
        const AnalysisState& state = context.analysis;
        const ModelPen pen{context.model, context.view, overlay};
        if (const ModelInspection* found = state.showEdges ? inspectionOf(context.model, context.analysis) : nullptr) {
            addFindings(pen, *found, state.thresholds);
            if (state.focus) overlay.addMarker(*state.focus, {Colour(1), 24, MarkerShape::Ring, Occlusion::OnTop});
        }
        for (const Cuts* cuts :
             {stackCutsOf(context.model, context.analysis), clipCutOf(context.model, context.view, context.analysis)}) {
            if (!cuts) continue;
            for (const Section& section : cuts->sections) {
                for (std::size_t i = 1; i < section.points.size(); ++i)
                    pen.line(section.points[i - 1].point, section.points[i].point, kSectionColour, 2);
            }
            addCombs(pen, cuts->combs, state.combs.scale);
        }
        addCombs(pen, combsOfCurrentObject(context.model, context.view, state.combs), state.combs.scale);
    }
};

}  // namespace

std::unique_ptr<Tool> makeAnalysisOverlayTool() {
    return std::make_unique<AnalysisOverlayTool>();
}

}  // namespace deboor
