#pragma once

#include "ui/actions.h"
#include "ui/panels/panel.h"

// The pages of the Analysis tab, and its menu.
namespace deboor {

std::unique_ptr<Panel> makeJoinsPage();
void drawSectionsPage(App& app);
void drawCombsPage(App& app);
void drawMeasurePage(App& app);

void addAnalysisActions(std::vector<Action>& actions);

}  // namespace deboor
