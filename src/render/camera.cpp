#include "render/camera.h"

#include <array>
#include <cmath>
#include <glm/ext/matrix_clip_space.hpp>
#include <glm/matrix.hpp>
#include <numbers>

namespace deboor {
namespace {

constexpr double kQuarterTurn = std::numbers::pi / 2;
constexpr double kHalfHeight = 0.27;  ///< Of the view, at distance 1: a field of 30 degrees.
constexpr double kFill = 0.88;        ///< The share of the viewport that a fitted model takes.
constexpr double kRadiansPerPixel = 0.007;

Vec2 sizeOf(const Camera& camera) {
    return glm::max(camera.viewport, 1);
}

/// Half the width and height of the view, at distance 1.
Vec2 halfView(const Camera& camera) {
    return kHalfHeight * sizeOf(camera) / sizeOf(camera).y;
}

/// Columns: right, up, and toward the eye.
glm::dmat3 axesOf(const Camera& camera) {
    return {camera.right(), camera.up(), -camera.forward()};
}

double depthOf(const Camera& camera, const Vec3& point) {
    return camera.distance + glm::dot(point - camera.target, camera.forward());
}

std::array<Vec3, 8> cornersOf(const Box& box) {
    std::array<Vec3, 8> corners{};
    for (int i = 0; i < 8; ++i) corners[i] = glm::mix(box.min, box.max, glm::bvec3(i & 1, i & 2, i & 4));
    return corners;
}

/// Keeps the target, and stands as close as shows all the points.
void standBack(Camera& camera, std::span<const Vec3> points) {
    const glm::dmat3 axes = axesOf(camera);
    const Vec2 room = kFill * halfView(camera);
    camera.distance = 0;
    for (const Vec3& point : points) {
        const Vec3 local = (point - camera.target) * axes;
        const double needed = std::max(std::abs(local.x) / room.x, std::abs(local.y) / room.y);
        camera.distance = std::max({camera.distance, needed + (camera.orthographic ? 0 : local.z), 1.5 * local.z});
    }
}

/// The offset of a pixel from the middle of the view, at distance 1.
Vec3 offsetOf(const Camera& camera, Vec2 pixel) {
    const Vec2 offset = (2.0 * pixel / sizeOf(camera) - 1.0) * halfView(camera);
    return offset.x * camera.right() - offset.y * camera.up();
}

}  // namespace

std::span<const View> allViews() {
    static constexpr View kViews[] = {View::Top,   View::Bottom, View::Front, View::Back,
                                      View::Right, View::Left,   View::Iso};
    return kViews;
}

const char* nameOf(View view) {
    constexpr const char* kNames[] = {"top", "bottom", "front", "back", "right", "left", "iso"};
    return kNames[static_cast<int>(view)];
}

Vec3 Camera::eye() const {
    return target - distance * forward();
}

Vec3 Camera::forward() const {
    return {-std::sin(yaw) * std::cos(pitch), std::cos(yaw) * std::cos(pitch), -std::sin(pitch)};
}

Vec3 Camera::right() const {
    return {std::cos(yaw), std::sin(yaw), 0};
}

Vec3 Camera::up() const {
    return glm::cross(right(), forward());
}

void Camera::setView(View view) {
    // In quarter turns, in the order of View. Iso is off the diagonal, where the points of a square net would overlap.
    constexpr double kAngles[][2] = {{0, 1}, {0, -1}, {0, 0}, {2, 0}, {1, 0}, {-1, 0}, {0.38, 0.33}};
    yaw = kQuarterTurn * kAngles[static_cast<int>(view)][0];
    pitch = kQuarterTurn * kAngles[static_cast<int>(view)][1];
}

void Camera::fit(const Box& box) {
    target = box.centre();
    const Box framed = box.diagonal() > 0 ? box : Box{target - 1.0, target + 1.0};
    sceneSize = framed.diagonal();
    standBack(*this, cornersOf(framed));
    if (!(distance > 0)) distance = sceneSize;
}

void Camera::fitPoints(std::span<const Vec3> points) {
    Box box;
    for (const Vec3& point : points) box.add(point);
    fit(box);
    if (!(box.diagonal() > 0)) return;
    // Perspective shifts the picture as the camera closes in, so centre it a few times.
    for (int round = 0; round < 4; ++round) {
        // As project() would place them, but with the axes worked out once: there can be 100,000.
        const glm::dmat3 axes = axesOf(*this);
        Box picture;
        for (const Vec3& point : points) {
            const Vec3 local = (point - target) * axes;
            const double depth = orthographic ? distance : distance - local.z;
            if (depth > 0) picture.add(Vec3(local.x, -local.y, 0) / depth);
        }
        if (!picture.empty()) pan(-Vec2(picture.centre()) * sizeOf(*this).y / (2 * kHalfHeight));
        standBack(*this, points);
    }
}

void Camera::fitPointsAbout(const Vec3& centre, std::span<const Vec3> points) {
    fitPoints(points);
    const double fitted = distance;
    target = centre;
    standBack(*this, points);
    if (!(distance > 0)) distance = fitted;
}

void Camera::setHeight(double height) {
    distance = height / (2 * kHalfHeight);
}

void Camera::orbit(Vec2 pixels) {
    yaw = std::remainder(yaw - kRadiansPerPixel * pixels.x, 4 * kQuarterTurn);
    pitch = std::clamp(pitch + kRadiansPerPixel * pixels.y, -kQuarterTurn, kQuarterTurn);
}

void Camera::pan(Vec2 pixels) {
    target += pixelSize(target) * (pixels.y * up() - pixels.x * right());
}

void Camera::zoom(double factor, const Vec3& anchor) {
    const double closer =
        std::clamp(distance * factor, std::min(distance, 1e-5 * sceneSize), std::max(distance, 1e4 * sceneSize));
    target = anchor + (target - anchor) * (closer / distance);
    distance = closer;
}

std::optional<Vec3> Camera::project(const Vec3& point) const {
    const double depth = depthOf(*this, point);
    if (!orthographic && depth <= 0) return std::nullopt;
    const Vec2 offset(glm::dot(point - target, right()), -glm::dot(point - target, up()));
    const Vec3 place(0.5 * sizeOf(*this) + offset / pixelSize(point), depth);
    return std::isfinite(place.x + place.y + place.z) ? std::optional(place) : std::nullopt;
}

Ray Camera::rayThrough(Vec2 pixel) const {
    const Vec3 offset = offsetOf(*this, pixel);
    if (orthographic) return {eye() + distance * offset - 4 * sceneSize * forward(), forward()};
    return {eye(), glm::normalize(forward() + offset)};
}

Vec3 Camera::unproject(Vec2 pixel, const Vec3& reference) const {
    const double depth = depthOf(*this, reference);
    return target + ((depth - distance) * forward() + (orthographic ? distance : depth) * offsetOf(*this, pixel));
}

double Camera::pixelSize(const Vec3& point) const {
    return 2 * kHalfHeight * (orthographic ? distance : std::abs(depthOf(*this, point))) / sizeOf(*this).y;
}

Sight Camera::sight(double pixelError) const {
    const Vec2 half = halfView(*this);
    const auto through = [](const Vec3& normal, const Vec3& point) { return Vec4(normal, -glm::dot(normal, point)); };
    const auto side = [&](const Vec3& inward, double reach) {
        return through(orthographic ? inward : glm::normalize(inward + reach * forward()),
                       target - reach * distance * inward);
    };
    const Vec4 front = orthographic ? Vec4(0, 0, 0, 1) : through(forward(), eye() + kNearest * distance * forward());
    Sight sight{
        std::array{side(right(), half.x), side(-right(), half.x), side(up(), half.y), side(-up(), half.y), front},
        Vec4(0), pixelError * pixelSize(target), target};
    if (orthographic) return sight;
    // In a corner of the picture, an error in depth shows as well.
    const double perDepth = sight.finest / distance / glm::length(Vec3(half, 1));
    sight.slope = perDepth * through(forward(), eye());
    sight.finest = perDepth * kNearest * distance;
    return sight;
}

glm::dmat4 Camera::viewMatrix(const Vec3& origin) const {
    const glm::dmat3 rotation = glm::transpose(axesOf(*this));
    glm::dmat4 view(rotation);
    view[3] = Vec4(rotation * (origin - target) - Vec3(0, 0, distance), 1);
    return view;
}

glm::dmat4 Camera::projectionMatrix(const Box& scene) const {
    const double middle = scene.empty() ? distance : depthOf(*this, scene.centre());
    const double radius = 0.55 * scene.diagonal() + 0.05 * distance;
    if (orthographic) {
        const Vec2 half = distance * halfView(*this);
        return glm::ortho(-half.x, half.x, -half.y, half.y, middle - radius, middle + radius);
    }
    const double front = std::max(middle - radius, kNearest * distance);
    const Vec2 half = front * halfView(*this);
    return glm::frustum(-half.x, half.x, -half.y, half.y, front, std::max(middle + radius, 2 * front));
}

}  // namespace deboor
