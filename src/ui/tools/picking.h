#pragma once

#include "ui/app.h"

// What lies under a pixel of the viewport.
namespace deboor {

/// How near, in pixels before HiDPI scaling, the mouse has to come to a point or a curve.
inline constexpr float kPickRadius = 9;

struct PointHit {
    int object = 0;
    int index = 0;
};

/// Among the points that show. Of points that cover each other, the nearest to the eye.
std::optional<PointHit> pickControlPoint(const App& app, Vec2 pixel);

struct CurveHit {
    double t = 0;
    double pixels = kInfinity;  ///< From the mouse.
};
CurveHit nearestOnCurve(const Camera& camera, const Curve& curve, Vec2 pixel);

std::optional<MeshHit> pickFace(const App& app, Vec2 pixel);
/// A visible curve or face. For a curve, uv.x is the parameter.
std::optional<MeshHit> pickObject(const App& app, Vec2 pixel);

}  // namespace deboor
