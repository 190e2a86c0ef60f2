#include "ui/actions.h"
#include "ui/analysis/clipping.h"

namespace deboor {
namespace {

bool showsCombs(AnalysisState& analysis) {
    const CombSettings& combs = analysis.combs;
    return combs.onCurves || combs.along[0] || combs.along[1] || combs.onSections;
}

void toggleCombs(AnalysisState& analysis) {
    const bool on = !showsCombs(analysis);
    CombSettings& combs = analysis.combs;
    combs = {on, {on, on}, false, combs.teeth, combs.scale};
}

}  // namespace

void addAnalysisActions(std::vector<Action>& actions) {
    const char* menu = "View/Show";
    actions.push_back(startingGroup(
        toggle(menu, "Joins and open edges", "J", [](App& app) -> bool& { return app.analysis.showEdges; })));
    actions.push_back({menu, "Curvature combs", "U", [](App& app) { toggleCombs(app.analysis); }, nullptr,
                       [](App& app) { return showsCombs(app.analysis); }});
    actions.push_back({menu, "Clipping plane", "L", [](App& app) { toggleClipping(app.model, app.view); }, nullptr,
                       [](App& app) { return app.view.draw.clipPlane.has_value(); }});
}

}  // namespace deboor
