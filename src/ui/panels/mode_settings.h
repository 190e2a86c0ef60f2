#pragma once

#include "ui/contexts.h"

namespace deboor {

struct Picture;

/// The choice of mode and the controls of the chosen one, across the current ImGui window.
void drawModeSettings(const ViewContext& context, Picture& picture);

}  // namespace deboor
