#pragma once

#include "ui/app.h"

namespace deboor {

/// Needs the camera's viewport and the mesh to be up to date. Elsewhere, set App::pendingFit.
void fitView(App& app, Fit what);

}  // namespace deboor
