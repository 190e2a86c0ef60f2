#pragma once

#include "ui/app.h"

namespace deboor {

/// Asks for a size and a file, and saves the view.
void showScreenshotDialog(App& app);

}  // namespace deboor
