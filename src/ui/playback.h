#pragma once

#include "ui/app.h"

// Stepping through the de Boor construction.
namespace deboor {

/// The step at which the construction on the current object is whole.
int lastStep(App& app);
void stepConstruction(App& app, int levels);
void togglePlayback(App& app);
void advancePlayback(App& app, double seconds);

}  // namespace deboor
