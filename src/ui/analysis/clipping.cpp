#include "ui/analysis/clipping.h"

#include "base/error.h"
#include "ui/analysis/analysis_state.h"
#include "ui/gui/widgets.h"
#include "ui/tools/transforms.h"

namespace deboor {
namespace {

void drawClipDirections(const AnalysisContext& context) {
    std::optional<ClipPlane>& plane = context.view.draw.clipPlane;
    bool& picks = context.analysis.picksClipFace;
    if (radioButton("Off", !plane)) plane.reset();
    for (int axis = 0; axis < 3; ++axis) {
        ImGui::SameLine();
        if (radioButton(kAxisNames[axis], plane && axisOf(*plane) == axis))
            clipAcross(context.view, context.model.box().centre(), unitAxis(axis));
        nameItem(context.gui, fmt::format("clip {}", kAxisNames[axis]));
    }
    ImGui::SameLine();
    if (button(context.gui, "View", "Cut square to the view, through its middle"))
        clipAcross(context.view, context.view.camera.target, context.view.camera.forward());
    ImGui::SameLine(0, px(4));
    if (button(context.gui, "Face", "Click a face to lay the plane on it",
               picks ? ButtonLook::Accented : ButtonLook::Plain))
        picks = !picks;
}

void drawClipNormal(const ViewContext& context, const ClipPlane plane) {
    ImGui::AlignTextToFramePadding();
    label("Normal", kDimColour);
    tooltip(context.gui, "It points to the side that is cut away");
    ImGui::SameLine();
    const float width = (ImGui::GetContentRegionAvail().x - px(8)) / 3;
    for (int axis = 0; axis < 3; ++axis) {
        if (axis > 0) ImGui::SameLine(0, px(4));
        ImGui::SetNextItemWidth(width);
        const std::string name = fmt::format("clip normal {}", kAxisNames[axis]);
        // What is typed stays as it is, or the other two could not be typed in proportion.
        Vec3 normal = plane.normal;
        if (const auto typed = numberField(context.gui, ("##" + name).c_str(), normal[axis] + 0.0)) {
            normal[axis] = *typed;
            attempt(context.gui, [&] { placeClipPlane(context.view, plane.point, normal); });
        }
        nameItem(context.gui, name);
    }
}

void drawClipLevel(const ViewContext& context, ClipPlane& plane) {
    const ClipTrack track(plane);
    const Interval range = track.rangeOf(context.model.box());
    double level = track.levelOf(plane.point);
    if (range.length() > 0) {
        ImGui::SetNextItemWidth(-px(98));
        if (captionedSlider("##clip", "", level, range))
            plane.point = track.movedTo(plane.point, roundedWithin(level, range.length() / 500));
        ImGui::SameLine();
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    if (const auto typed = numberField(context.gui, "##level", track.levelOf(plane.point)))
        plane.point = track.movedTo(plane.point, *typed);
    nameItem(context.gui, "clip level");
}

}  // namespace

int nearestAxis(const Vec3& direction) {
    const Vec3 size = glm::abs(direction);
    return size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
}

std::optional<int> axisOf(const ClipPlane& plane) {
    const int axis = nearestAxis(plane.normal);
    return plane.normal[(axis + 1) % 3] == 0 && plane.normal[(axis + 2) % 3] == 0 ? std::optional(axis) : std::nullopt;
}

ClipTrack::ClipTrack(const ClipPlane& plane)
    : direction(plane.normal / std::copysign(glm::length(plane.normal), plane.normal[nearestAxis(plane.normal)])) {}

Interval ClipTrack::rangeOf(const Box& box) const {
    const glm::bvec3 falls = glm::lessThan(direction, Vec3(0));
    return {levelOf(glm::mix(box.min, box.max, falls)), levelOf(glm::mix(box.max, box.min, falls))};
}

Vec3 ClipTrack::movedTo(const Vec3& point, double level) const {
    // In two steps, so that a level along an axis comes out exactly.
    return (point - levelOf(point) * direction) + level * direction;
}

void placeClipPlane(ViewState& view, const Vec3& point, const Vec3& normal) {
    constexpr double kRounding = 1e-12;  // A standard view, or a face square to an axis, gives just that axis.
    const double length = glm::length(normal);
    if (!std::isnormal(length)) fail("the normal has no usable length");
    const Vec3 tidy = glm::mix(normal, Vec3(0), glm::lessThan(glm::abs(normal), Vec3(kRounding * length)));
    view.draw.clipPlane = {point, tidy, view.draw.clipPlane.value_or(ClipPlane{}).caps};
}

void clipAcross(ViewState& view, const Vec3& point, const Vec3& direction) {
    placeClipPlane(view, point, glm::dot(view.camera.forward(), direction) > 0 ? -direction : direction);
}

void toggleClipping(OpenModel& model, ViewState& view) {
    constexpr Vec3 kFavouringY{0.99, 1, 0.99};
    if (view.draw.clipPlane) return view.draw.clipPlane.reset();
    clipAcross(view, model.box().centre(), unitAxis(nearestAxis(kFavouringY * view.camera.forward())));
}

void drawClipControls(const AnalysisContext& context) {
    heading("Clipping plane");
    drawClipDirections(context);
    std::optional<ClipPlane>& plane = context.view.draw.clipPlane;
    if (!plane) return;
    drawClipLevel(context, *plane);
    if (button(context.gui, "Flip", "Keep the other side")) plane->normal *= -1;
    ImGui::SameLine();
    checkbox(context.gui, "Caps", plane->caps, "Fill the cut through each closed body");
    drawClipNormal(context, *plane);
}

}  // namespace deboor
