#pragma once

#include "ui/app.h"

// The controls of the viewport's tools.
namespace deboor {

/// The column of tool buttons and the current tool's options. Both float over the viewport.
void drawToolControls(App& app);
void drawToolOptions(App& app);

void drawSnapping(App& app);
/// A slider and a field, together this wide. There must be a current object.
void drawSoftRadius(App& app, float width);

}  // namespace deboor
