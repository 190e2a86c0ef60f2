#pragma once

#include "ui/app.h"

namespace deboor {

/// The choice of mode and the controls of the chosen one, across the current ImGui window.
void drawModeSettings(App& app);

}  // namespace deboor
