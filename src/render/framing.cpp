#include "render/framing.h"

#include "render/curve_pass.h"
#include "spline/de_boor.h"

namespace deboor {
namespace {

constexpr std::size_t kFramingTriangles = 50'000;  ///< A larger mesh is thinned out.

}  // namespace

std::vector<Vec3> pointsToFrame(const Document& document, const Mesh& mesh, const DrawOptions& options,
                                const Overlay& overlay, std::optional<int> only) {
    std::vector<Vec3> points;
    const auto stride = static_cast<std::uint32_t>(mesh.triangles.size() / kFramingTriangles + 1);
    for (int index = 0; index < document.size(); ++index) {
        const Object& object = document[index];
        if (only ? index != *only : !object.attributes.visible) continue;
        // Through the triangles, since a vertex that none uses does not show.
        const MeshPart& part = mesh.parts[index];
        for (std::uint32_t i = part.triangles.first; i < part.triangles.end(); i += stride) {
            for (int corner = 0; corner < 3; ++corner) points.push_back(mesh.point(mesh.triangles[i][corner]));
        }
        for (std::uint32_t i = part.outline.first; i < part.outline.end(); ++i) {
            points.push_back(mesh.point(mesh.outline[i].x));
        }
        if (const Curve* curve = object.curve()) {
            for (const double t : samplesToDraw(*curve)) points.push_back(evaluate(*curve, t));
        }
        if (options.nets == NetDisplay::All ||
            (options.nets == NetDisplay::Current && index == options.currentObject)) {
            for (const ControlPoint& point : object.points()) points.push_back(point.position);
        }
    }
    for (const Overlay::Marker& marker : overlay.markers) points.push_back(marker.position);
    return points;
}

}  // namespace deboor
