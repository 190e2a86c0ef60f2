#pragma once

#include "ui/editing.h"

namespace deboor {

/// The contents of a popup that sets the colour and the opacity of the selected placement, or else the current object.
void drawColourMenu(OpenModel& model, Gui& gui);

}  // namespace deboor
