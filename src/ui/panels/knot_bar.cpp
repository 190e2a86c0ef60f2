#include "render/construction_overlay.h"
#include "spline/basis.h"
#include "spline/error.h"
#include "ui/panels/knot_text.h"
#include "ui/panels/panel.h"
#include "ui/widgets.h"

namespace deboor {
namespace {

constexpr ImU32 kBasisColours[] = {IM_COL32(120, 190, 176, 255), IM_COL32(190, 160, 226, 255),
                                   IM_COL32(176, 206, 104, 255), IM_COL32(206, 208, 212, 255),
                                   IM_COL32(214, 176, 128, 255)};

/// The rectangle in which the domain runs from left to right and values from 0 up to 1.
struct BasisPlot {
    Vec2 corner;
    Vec2 size;
    Interval domain;

    Vec2 at(double t, double value) const { return corner + size * Vec2(domain.fractionOf(t), 1 - value); }
};

/// The graphs of the basis functions, by index. The work is bounded by the width, however many knots there are.
std::map<int, std::vector<ImVec2>> basisGraphs(const KnotVector& knots, const std::vector<double>& breakpoints,
                                               const BasisPlot& plot) {
    const double spacing = px(2);
    std::map<int, std::vector<ImVec2>> graphs;
    std::vector<double> values(knots.degree() + 1);
    const auto sample = [&](Interval range) {
        const int steps = static_cast<int>(plot.size.x * range.length() / plot.domain.length() / spacing) + 1;
        for (int i = 0; i <= steps; ++i) {
            const double t = range.at(static_cast<double>(i) / steps);
            const int span = knots.findSpan(t, i == steps ? Side::Before : Side::After);
            basisFunctions(knots, span, t, values);
            for (int j = 0; j <= knots.degree(); ++j) {
                std::vector<ImVec2>& graph = graphs[span - knots.degree() + j];
                if (i > 0 || graph.empty()) graph.push_back(toImGui(plot.at(t, values[j])));
            }
        }
    };
    if (static_cast<double>(breakpoints.size()) * spacing > plot.size.x) {
        sample(plot.domain);
    } else {
        for (std::size_t i = 1; i < breakpoints.size(); ++i) sample({breakpoints[i - 1], breakpoints[i]});
    }
    return graphs;
}

void drawKnotMarks(App& app, const KnotVector& knots, const std::vector<double>& breakpoints, const BasisPlot& plot) {
    const double lastLabel = plot.at(plot.domain.max, 0).x -
                             ImGui::CalcTextSize(numberWithin(plot.domain.max, plot.domain).c_str()).x - px(28);
    double markedTo = -kInfinity;
    double labelledTo = -kInfinity;
    for (const double knot : breakpoints) {
        const Vec2 foot = plot.at(knot, 0);
        const bool isLast = knot == plot.domain.max;
        if (foot.x < markedTo + px(3) && !isLast) continue;
        markedTo = foot.x;
        drawLine(foot, plot.at(knot, 1), IM_COL32(255, 255, 255, 22));
        ImGui::GetWindowDrawList()->AddTriangleFilled(toImGui(foot + Vec2(0, px(1))),
                                                      toImGui(foot + Vec2(px(4), px(8))),
                                                      toImGui(foot + Vec2(px(-4), px(8))), kDimColour);
        const int multiplicity = knots.multiplicity(knot);
        if (ImGui::IsWindowHovered() &&
            ImGui::IsMouseHoveringRect(toImGui(foot - Vec2(px(5))), toImGui(foot + Vec2(px(5), px(22))))) {
            showTooltip(
                app, fmt::format("Knot {}  ·  multiplicity {}  ·  {}", knot, multiplicity, continuityAt(knots, knot)));
        }
        const std::string text =
            numberWithin(knot, plot.domain) + (multiplicity > 1 ? fmt::format(" ×{}", multiplicity) : "");
        const double width = ImGui::CalcTextSize(text.c_str()).x;
        const double anchor = isLast ? 1 : knot == plot.domain.min ? 0 : 0.5;
        const bool fits = foot.x - width / 2 > labelledTo && foot.x + width / 2 < lastLabel;
        if (anchor == 0.5 && !fits) continue;
        drawText(foot + Vec2((anchor - 0.5) * px(8), px(9)), {anchor, 0}, text, kDimColour, Font::Small);
        labelledTo = foot.x + (1 - anchor) * width + px(2);
    }
}

void drawKnotLane(App& app, const Object& object, Direction direction, Vec2 corner, Vec2 size) {
    const KnotVector& knots = object.knots(direction);
    const BasisPlot plot{corner + Vec2(px(12), px(24)), size - Vec2(px(24), px(50)), knots.domain()};
    if (plot.size.x < 1 || plot.size.y < 1) return;
    drawWell(corner, size);
    drawText(corner + Vec2(px(8), px(4)), {0, 0},
             fmt::format("Basis in {}  ·  degree {}", nameOf(direction), knots.degree()), kDimColour, Font::Small);
    const std::vector<double> breakpoints = knots.breakpoints();
    drawKnotMarks(app, knots, breakpoints, plot);

    const std::vector<int>& points = app.editor.selection().points;
    const int selected = points.empty()              ? -1
                         : direction == Direction::U ? points.front() / object.columns()
                                                     : points.front() % object.columns();
    for (const auto& [index, graph] : basisGraphs(knots, breakpoints, plot)) {
        Colour colour =
            unpackColour(index == selected ? kSelectionColour : kBasisColours[index % std::size(kBasisColours)]);
        if (selected >= 0 && index != selected) colour.a = 0.45F;
        ImGui::GetWindowDrawList()->AddPolyline(graph.data(), static_cast<int>(graph.size()), packColour(colour), 0,
                                                px(index == selected ? 2.5F : 1.4F));
    }
    if (!app.probe.visible) return;
    const double t = probeParameters(app)[axis(direction)];
    const ImU32 colour = packColour(direction == Direction::U ? columnColour(1, 2) : rowColour(1, 2));
    drawLine(plot.at(t, 0), plot.at(t, 1), colour, 1.5F);
    drawText(corner + Vec2(size.x - px(8), px(4)), {1, 0},
             fmt::format("{} = {}", nameOf(direction), numberWithin(t, plot.domain)), kDimColour, Font::Small);
}

}  // namespace

void drawKnotBar(App& app) {
    const Object* object = app.editor.current();
    if (!object) return;
    const auto lanes = static_cast<double>(directionsOf(*object).size());
    const double gap = px(8);
    const Vec2 corner = fromImGui(ImGui::GetCursorScreenPos());
    const Vec2 room = fromImGui(ImGui::GetContentRegionAvail());
    const Vec2 size(std::floor((room.x - gap * (lanes - 1)) / lanes), room.y);
    for (const Direction direction : directionsOf(*object)) {
        drawKnotLane(app, *object, direction, corner + Vec2(axis(direction) * (size.x + gap), 0), size);
    }
}

}  // namespace deboor
