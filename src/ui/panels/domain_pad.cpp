#include "render/construction_overlay.h"
#include "ui/panels/panel.h"
#include "ui/widgets.h"

namespace deboor {

void drawDomainPad(App& app, Vec2 size) {
    const Object& object = *app.editor.current();
    const Vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const Vec2 margin(px(7));
    const Vec2 inner = glm::max(size - 2.0 * margin, Vec2(1));
    const auto placeOf = [&](Vec2 fraction) { return corner + margin + inner * Vec2(fraction.x, 1 - fraction.y); };
    ImGui::InvisibleButton("pad", toImGui(inner + 2.0 * margin));
    nameItem(app, "pad");
    tooltip(
        app,
        "The domain, with u to the right and v upward. Drag to move the construction; hold Shift to snap to knots.");
    drawWell(corner, size);

    const bool dragged = ImGui::IsItemActive() && ImGui::IsMousePosValid();
    const Vec2 mouse = glm::clamp((fromImGui(ImGui::GetMousePos()) - corner - margin) / inner, 0.0, 1.0);
    Vec2 uv = probeParameters(app);
    Vec2 fraction(0.5);
    Vec2 spanFrom(0);
    Vec2 spanTo(1);
    for (const Direction direction : directionsOf(object)) {
        const int i = axis(direction);
        const KnotVector& knots = object.knots(direction);
        const Interval domain = knots.domain();
        if (dragged) uv[i] = domain.at(i == 0 ? mouse.x : 1 - mouse.y);
        const int span = knots.findSpan(uv[i]);
        if (dragged && ImGui::GetIO().KeyShift)
            uv[i] = uv[i] - knots[span] < knots[span + 1] - uv[i] ? knots[span] : knots[span + 1];
        fraction[i] = domain.fractionOf(uv[i]);
        spanFrom[i] = domain.fractionOf(knots[span]);
        spanTo[i] = domain.fractionOf(knots[span + 1]);

        double drawnTo = -kInfinity;
        for (const double knot : knots.breakpoints()) {
            Vec2 from(0);
            Vec2 to(1);
            from[i] = to[i] = domain.fractionOf(knot);
            if ((from[i] - drawnTo) * inner[i] < px(3) && knot != domain.max) continue;
            drawnTo = from[i];
            drawLine(placeOf(from), placeOf(to), kLineColour);
        }
    }
    if (dragged) setProbeParameters(app, uv);

    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(toImGui(placeOf({spanFrom.x, spanTo.y})), toImGui(placeOf({spanTo.x, spanFrom.y})),
                         IM_COL32(255, 255, 255, 16));
    drawText(placeOf({1, 0}) - Vec2(px(4), px(1)), {1, 1}, "u", kDimColour, Font::Small);
    if (object.face()) {
        drawText(placeOf({0, 1}) + Vec2(px(4), 0), {0, 0}, "v", kDimColour, Font::Small);
        drawLine(placeOf({fraction.x, 0}), placeOf({fraction.x, 1}), packColour(rowColour(1, 2)));
        drawLine(placeOf({0, fraction.y}), placeOf({1, fraction.y}), packColour(columnColour(1, 2)));
    }
    canvas.AddCircleFilled(toImGui(placeOf(fraction)), px(6), kTextColour);
    canvas.AddCircleFilled(toImGui(placeOf(fraction)), px(4.8F), packColour(rowColour(1, 1)));
}

}  // namespace deboor
