#pragma once

#include "ui/app.h"

namespace deboor {

/// Needs the camera's viewport and the mesh to be up to date. Elsewhere, set App::pendingFit.
void fitView(App& app, Fit what);

/// Puts the point in the middle of the view. If the model hides it, the camera turns by the least that shows it.
void lookAt(App& app, const Vec3& point, double distance);

}  // namespace deboor
