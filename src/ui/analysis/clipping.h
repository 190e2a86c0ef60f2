#pragma once

#include "ui/contexts.h"

// Placing the window's clipping plane. Its normal can have any length.
namespace deboor {

/// The axis that lies nearest to the direction.
int nearestAxis(const Vec3& direction);
/// The one that the plane is square to, if any.
std::optional<int> axisOf(const ClipPlane& plane);

/// The line along which the plane slides. Flipping the plane leaves it as it is.
struct ClipTrack {
    explicit ClipTrack(const ClipPlane& plane);

    double levelOf(const Vec3& point) const { return glm::dot(point, direction); }
    Interval rangeOf(const Box& box) const;
    Vec3 movedTo(const Vec3& point, double level) const;

    Vec3 direction;
};

/// Keeps the choice of caps. Throws Error for a normal with no length.
void placeClipPlane(ViewState& view, const Vec3& point, const Vec3& normal);
/// Takes away the side that is nearer to the eye.
void clipAcross(ViewState& view, const Vec3& point, const Vec3& direction);
void toggleClipping(OpenModel& model, ViewState& view);

void drawClipControls(const AnalysisContext& context);

}  // namespace deboor
