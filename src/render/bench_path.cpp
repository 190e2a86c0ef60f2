#include "render/bench_path.h"

#include <cmath>
#include <numbers>
#include <numeric>

#include "base/error.h"
#include "edit/operations/operations.h"

namespace deboor {
namespace {

constexpr double kDeepestZoom = 1e-4;
constexpr double kDragReach = 0.02;  ///< Of the object's size.

/// A face in view near the middle of the picture; or else, as for a curve, the middle of the first visible object.
MeshHit placeToAimAt(const Scene& scene, const MeshService& meshes, const Camera& camera) {
    constexpr int kRays = 400;
    constexpr double kGoldenAngle = 2.399963;
    for (int ray = 1; ray <= kRays; ++ray) {
        const double radius = 0.5 * std::sqrt(static_cast<double>(ray) / kRays);
        const Vec2 offset = radius * Vec2(std::cos(ray * kGoldenAngle), std::sin(ray * kGoldenAngle));
        if (const auto hit = meshes.pick(scene, camera.rayThrough((0.5 + offset) * Vec2(camera.viewport)))) return *hit;
    }
    for (int index = 0; index < scene.size(); ++index) {
        if (!scene.isVisible(index)) continue;
        const Object& object = scene.stored(index);
        MeshHit middle{index};
        for (int i = 0; i < (object.face() ? 2 : 1); ++i) {
            const Interval domain = object.knots(kDirections[i]).domain();
            middle.uv[i] = std::midpoint(domain.min, domain.max);
        }
        return middle;
    }
    fail("the path has no visible face or curve to aim at");
}

}  // namespace

const char* nameOf(BenchPath path) {
    constexpr const char* kNames[] = {"orbit", "zoom", "drag"};
    return kNames[static_cast<int>(path)];
}

PathScript::PathScript(BenchPath path, const Scene& scene, const MeshService& meshes, const Camera& whole)
    : path_(path), whole_(whole) {
    if (path == BenchPath::Orbit) return;
    const MeshHit hit = placeToAimAt(scene, meshes, whole);
    const Object object = scene.objectAt(object_ = hit.object);
    // The mesh can lie farther from the surface than the last picture is tall.
    aim_ = object.pointAt(hit.uv);
    const auto& points = object.points();
    const auto distance = [&](const ControlPoint& point) { return glm::distance(point.position, aim_); };
    point_ = static_cast<int>(std::ranges::min_element(points, {}, distance) - points.begin());
    reach_ = kDragReach * boundsOf(points).diagonal();
}

Camera PathScript::cameraAt(double share) const {
    Camera camera = whole_;
    if (path_ == BenchPath::Orbit) camera.yaw += 2 * std::numbers::pi * share;
    if (path_ == BenchPath::Zoom) camera.zoom(std::pow(kDeepestZoom, share), aim_);
    return camera;
}

void PathScript::editAt(double share, SceneEditor& editor) const {
    if (path_ != BenchPath::Drag) return;
    const double angle = 2 * std::numbers::pi * share;
    editor.preview("drag", [&](Transaction& edit) {
        edit.selection() = {.object = object_, .editCopies = true};
        edits::movePoint(edit, point_, reach_ * (std::cos(angle) * whole_.up() + std::sin(angle) * whole_.right()));
    });
}

}  // namespace deboor
