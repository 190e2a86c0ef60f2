#pragma once

#include <glm/mat4x4.hpp>
#include <optional>
#include <span>

#include "tessellate/view/sight.h"

namespace deboor {

enum class View { Top, Bottom, Front, Back, Right, Left, Iso };

std::span<const View> allViews();
/// As the command line spells it.
const char* nameOf(View view);

/// A turntable camera with z up, in doubles. Pixels count from the top left corner of the viewport.
struct Camera {
    /// In perspective, nothing nearer than this share of `distance` is drawn.
    static constexpr double kNearest = 0.01;

    Vec3 target{0};
    double distance = 10;
    double yaw = 0;    ///< Radians about z; 0 looks along +y.
    double pitch = 0;  ///< Radians above the ground.
    bool orthographic = false;
    glm::ivec2 viewport{1, 1};
    double sceneSize = 10;  ///< Set by fit. It bounds the zoom, and sets orthographic rays back to clear the model.

    Vec3 eye() const;
    Vec3 forward() const;
    Vec3 right() const;
    Vec3 up() const;

    void setView(View view);
    /// Frames the box, keeping the direction of view.
    void fit(const Box& box);
    /// Frames the points, which is tighter than framing their box.
    void fitPoints(std::span<const Vec3> points);
    /// Puts `centre` in the middle, and stands as close as shows all the points.
    void fitPointsAbout(const Vec3& centre, std::span<const Vec3> points);
    /// Stands where the view is this many model units tall at the target.
    void setHeight(double height);
    void orbit(Vec2 pixels);
    void pan(Vec2 pixels);
    /// A factor below 1 moves closer. `anchor` keeps its place on screen.
    void zoom(double factor, const Vec3& anchor);

    /// The pixel's x and y, and the depth along the view; nothing for a point behind the eye.
    std::optional<Vec3> project(const Vec3& point) const;
    Ray rayThrough(Vec2 pixel) const;
    /// The point under the pixel, in the plane through `reference` that faces the camera.
    Vec3 unproject(Vec2 pixel, const Vec3& reference) const;
    /// The length in the model of one pixel at this point.
    double pixelSize(const Vec3& point) const;

    /// What a mesh needs for no point of it to show farther than this from its place.
    Sight sight(double pixelError) const;

    /// From offsets from `origin` to eye space.
    glm::dmat4 viewMatrix(const Vec3& origin) const;
    /// From eye space to clip space, with a depth range that holds `scene`.
    glm::dmat4 projectionMatrix(const Box& scene) const;

    bool operator==(const Camera&) const = default;
};

}  // namespace deboor
