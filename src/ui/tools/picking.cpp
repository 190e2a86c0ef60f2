#include "ui/tools/picking.h"

#include "render/net_pass.h"
#include "spline/de_boor.h"
#include "ui/theme.h"

namespace deboor {

std::optional<PointHit> pickControlPoint(const App& app, Vec2 pixel) {
    const Camera& camera = app.camera;
    const Document& document = app.editor.document();
    if (app.draw.nets == NetDisplay::None || document.empty()) return std::nullopt;

    // Distances from the ray, so that no point of a large net has to be projected.
    const Ray ray = camera.rayThrough(pixel);
    const Vec3 eye = camera.eye();
    const Vec3 forward = camera.forward();
    const double pixelAtTarget = camera.pixelSize(camera.target);
    const double radius = px(kPickRadius);
    std::optional<PointHit> best;
    double bestScore = kInfinity;
    const auto search = [&](int object) {
        if (!document[object].attributes.visible) return;
        const std::vector<ControlPoint>& points = document[object].points();
        for (int i = 0; i < std::ssize(points); ++i) {
            const double depth = glm::dot(points[i].position - eye, forward) / camera.distance;
            if (depth <= 0 && !camera.orthographic) continue;
            const double miss = glm::length(glm::cross(points[i].position - ray.origin, ray.direction));
            const double pixels = miss / (pixelAtTarget * (camera.orthographic ? 1 : depth));
            const double score = pixels + radius * depth;
            if (pixels > radius || score >= bestScore) continue;
            bestScore = score;
            best = PointHit{object, i};
        }
    };
    search(app.editor.selection().object);  // First, so that it wins where nets share a point.
    for (int i = 0; app.draw.nets == NetDisplay::All && i < document.size(); ++i) search(i);
    if (!best) return best;
    // The points of a crowded net are not drawn, and must not take every drag that was meant to orbit.
    constexpr float kFadedSpacing = 7;
    const Object& owner = document[best->object];
    const double spacing = netSpacing(owner) / camera.pixelSize(owner.points()[best->index].position);
    return spacing > 0 && spacing < px(kFadedSpacing) ? std::nullopt : best;
}

CurveHit nearestOnCurve(const Camera& camera, const Curve& curve, Vec2 pixel) {
    const int segments = std::clamp(24 * curve.size(), 64, 4096);
    const Interval domain = curve.domain();
    CurveHit best{.t = domain.min};
    std::optional<Vec3> from;
    for (int i = 0; i <= segments; ++i) {
        const std::optional<Vec3> to = camera.project(evaluate(curve, domain.at(static_cast<double>(i) / segments)));
        if (from && to) {
            const Vec2 leg(*to - *from);
            const Vec2 offset = pixel - Vec2(*from);
            const double along = leg == Vec2(0) ? 0 : std::clamp(glm::dot(offset, leg) / glm::dot(leg, leg), 0.0, 1.0);
            const double pixels = glm::distance(offset, along * leg);
            if (pixels < best.pixels) best = {domain.at((i - 1 + along) / segments), pixels};
        }
        from = to;
    }
    return best;
}

std::optional<MeshHit> pickFace(const App& app, Vec2 pixel) {
    if (!app.unsynced.empty()) return std::nullopt;
    return app.renderer.liveMesh().pick(app.editor.document(), app.camera.rayThrough(pixel));
}

std::optional<MeshHit> pickObject(const App& app, Vec2 pixel) {
    const Document& document = app.editor.document();
    const Ray ray = app.camera.rayThrough(pixel);
    const std::optional<MeshHit> face = pickFace(app, pixel);
    std::optional<MeshHit> best = face;
    double reach = px(kPickRadius);
    for (int i = 0; i < document.size(); ++i) {
        const Curve* curve = document[i].curve();
        if (!curve || !document[i].attributes.visible) continue;
        const CurveHit hit = nearestOnCurve(app.camera, *curve, pixel);
        const Vec3 point = evaluate(*curve, hit.t);
        const double distance = glm::dot(point - ray.origin, ray.direction);
        const bool behindFace = face && distance > face->distance + 2 * px(kPickRadius) * app.camera.pixelSize(point);
        if (hit.pixels > reach || behindFace) continue;
        reach = hit.pixels;
        best = MeshHit{i, {hit.t, 0}, point, distance};
    }
    return best;
}

}  // namespace deboor
