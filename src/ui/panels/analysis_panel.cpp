#include "ui/analysis/analysis_state.h"
#include "ui/analysis/pages.h"
#include "ui/panels/mode_settings.h"
#include "ui/widgets.h"

namespace deboor {
namespace {

class AnalysisPanel : public Panel {
public:
    void draw(App& app) override {
        const float gap = std::round(px(2));
        const auto count = static_cast<float>(pages_.size());
        const float width = std::floor((ImGui::GetContentRegionAvail().x - gap * (count - 1)) / count);
        ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, ImGui::GetStyle().FramePadding.y});
        for (std::size_t i = 0; i < pages_.size(); ++i) {
            if (i > 0) ImGui::SameLine(0, gap);
            if (button(app, pages_[i].title, {}, i == open_ ? ButtonLook::Accented : ButtonLook::Plain, width))
                open_ = i;
        }
        ImGui::PopStyleVar();
        ImGui::Spacing();
        ImGui::PushID(static_cast<int>(open_));
        pages_[open_].draw(app);
        ImGui::PopID();
    }

private:
    struct Page {
        const char* title;
        std::function<void(App&)> draw;
    };

    std::unique_ptr<Panel> joins_ = makeJoinsPage();
    std::vector<Page> pages_{{"Mode", drawModeSettings},
                             {"Joins", [this](App& app) { joins_->draw(app); }},
                             {"Sections", drawSectionsPage},
                             {"Combs", drawCombsPage},
                             {"Measure", drawMeasurePage}};
    std::size_t open_ = 0;
};

bool showsCombs(App& app) {
    const CombSettings& combs = analysisOf(app).combs;
    return combs.onCurves || combs.along[0] || combs.along[1] || combs.onSections;
}

void toggleCombs(App& app) {
    const bool on = !showsCombs(app);
    CombSettings& combs = analysisOf(app).combs;
    combs = {on, {on, on}, false, combs.teeth, combs.scale};
}

}  // namespace

std::unique_ptr<Panel> makeAnalysisPanel() {
    return std::make_unique<AnalysisPanel>();
}

void addAnalysisActions(std::vector<Action>& actions) {
    const char* menu = "View/Show";
    actions.push_back(startingGroup(
        toggle(menu, "Joins and open edges", "J", [](App& app) -> bool& { return analysisOf(app).showEdges; })));
    actions.push_back({menu, "Curvature combs", "U", toggleCombs, nullptr, showsCombs});
    actions.push_back({menu, "Clipping plane", "L", toggleClipping, nullptr,
                       [](App& app) { return app.draw.clipPlane.has_value(); }});
}

}  // namespace deboor
