// The meshes of close-ups, against the reference evaluator. No OpenGL.
#include "analysis/closest_point.h"
#include "io/examples.h"
#include "io/io.h"
#include "model/trims.h"
#include "render/camera.h"
#include "spline/de_boor.h"
#include "spline/projection.h"
#include "support/checks.h"
#include "support/mesh_checks.h"
#include "support/paths.h"
#include "support/shapes.h"
#include "tessellate/view/coarse_mesh.h"
#include "tessellate/view/refined_mesh.h"

namespace deboor::test {
namespace {

struct SurfacePlace {
    Vec3 point;
    Vec2 uv;
};

std::vector<SurfacePlace> partInView(std::vector<SurfacePlace> polygon, const Sight& sight) {
    for (const Vec4& side : sight.sides.value()) {
        std::vector<SurfacePlace> kept;
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const SurfacePlace& a = polygon[i];
            const SurfacePlace& b = polygon[(i + 1) % polygon.size()];
            const double from = glm::dot(side, Vec4(a.point, 1));
            const double to = glm::dot(side, Vec4(b.point, 1));
            if (from >= 0) kept.push_back(a);
            const double share = from / (from - to);
            if (from * to < 0) kept.push_back({glm::mix(a.point, b.point, share), glm::mix(a.uv, b.uv, share)});
        }
        polygon = std::move(kept);
    }
    return polygon;
}

double widestGapOf(const Face& face) {
    double gap = 0;
    for (const Loop& loop : face.loops) {
        for (const Trim& trim : loop) gap = std::max(gap, trim.gap);
    }
    return gap;
}

/// In tolerances, over what is in view, and beyond the gaps that the file allows.
double worstInView(const Mesh& mesh, const Document& document, const Sight& sight) {
    double worst = 0;
    for (const glm::uvec3& corners : mesh.triangles) {
        const Face& face = *document[static_cast<int>(mesh.objects[corners.x])].face();
        const Surface& surface = face.surface;
        std::vector<SurfacePlace> polygon;
        for (const std::uint32_t i : {corners.x, corners.y, corners.z}) {
            polygon.push_back(
                {mesh.point(i),
                 {surface.u().domain().at(mesh.parameters[i].x), surface.v().domain().at(mesh.parameters[i].y)}});
        }
        polygon = partInView(polygon, sight);
        const auto measure = [&](const SurfacePlace& place) {
            const Vec2 foot = project(surface, place.point, place.uv);
            const double tolerance = sight.tolerancesIn({place.point, place.point}).min;
            double distance = glm::distance(place.point, evaluate(surface, foot.x, foot.y));
            // A descent can stall at a crease or a fold.
            if (distance > tolerance) distance = closestPoint(Face{surface}, place.point).distance;
            worst = std::max(worst, (distance - 3 * widestGapOf(face)) / tolerance);
        };
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const SurfacePlace& next = polygon[(i + 1) % polygon.size()];
            measure({(polygon[i].point + next.point) / 2.0, (polygon[i].uv + next.uv) / 2.0});
        }
    }
    return worst;
}

double distanceToOutline(const Mesh& mesh, const Vec3& point) {
    double least = kInfinity;
    for (const glm::uvec2& ends : mesh.outline)
        least = std::min(least, distanceToSegment(point, mesh.point(ends.x), mesh.point(ends.y)));
    return least;
}

/// Looks at random points of the faces' borders, from random sides and distances.
void expectTrueCloseUps(const Document& document, int views, std::size_t mostAddedTriangles) {
    LiveMesh live;
    live.rebuild(document, {});
    const bool isClosed = factsOf(live.mesh()).openEdges == 0;
    std::vector<int> faces;
    for (int i = 0; i < document.size(); ++i) {
        if (document[i].face() != nullptr) faces.push_back(i);
    }
    if (faces.empty()) return;
    Random random(1);
    for (int view = 0; view < views; ++view) {
        const int index = faces[random() % faces.size()];
        const Face& face = *document[index].face();
        Vec2 uv(face.surface.u().domain().at(view % 2), face.surface.v().domain().at(uniform(random, 0, 1)));
        if (!face.loops.empty()) {
            const Loop& loop = face.loops[random() % face.loops.size()];
            const Curve& trim = loop[random() % loop.size()].curve;
            uv = evaluate(trim, trim.domain().at(uniform(random, 0, 1)));
        }
        Camera camera{.yaw = uniform(random, -3, 3),
                      .pitch = uniform(random, -1.5, 1.5),
                      .orthographic = view % 3 == 0,
                      .viewport = {640, 480}};
        camera.fit(boundsOf(document));
        const double zoom = std::pow(10, 1 + view % 4);
        camera.distance /= zoom;
        camera.target =
            evaluate(face.surface, face.surface.u().domain().clamp(uv.x), face.surface.v().domain().clamp(uv.y));
        SCOPED_TRACE(fmt::format("view {} of face {} at {} times", view, index, zoom));

        const Sight sight = camera.sight(0.5);
        const Mesh mesh = refineMesh(document, live, faces, {sight, live.mesh().tolerance, true}, Holding::All).mesh;
        EXPECT_LE(worstInView(mesh, document, sight), 1);
        EXPECT_LE(distanceToOutline(mesh, camera.target) - 3 * widestGapOf(face),
                  0.5 * camera.pixelSize(camera.target));
        EXPECT_LE(mesh.triangleCount(), live.mesh().triangleCount() + mostAddedTriangles);
        if (isClosed) EXPECT_EQ(factsOf(mesh).openEdges, 0);
    }
}

TEST(CloseUps, KeepThePixelErrorAndStayClosed) {
    for (const char* name : {"sphere", "torus", "cylinder", "vase", "hull", "wing", "creased-sheet"}) {
        SCOPED_TRACE(name);
        expectTrueCloseUps(loadExample(name), 8, 40'000);
    }
}

TEST(CloseUps, SoDoThoseOfTrimmedFacesFarFromTheOrigin) {
    Face face{moved(wavySheet(3, 9, 7, true), {1e4, -2e4, 5e3})};
    const auto ring = [](double radius, bool isHole) {
        std::vector<ControlPoint> points = unitCircle().points();
        for (ControlPoint& point : points)
            point.position = Vec3(0.5, 0.5, 0) + radius * point.position * Vec3(1, isHole ? -1 : 1, 0);
        return Loop{Trim{Curve(unitCircle().knots(), points)}};
    };
    face.loops = {ring(0.45, false), ring(0.1, true)};
    Document document;
    document.add({face});
    expectTrueCloseUps(document, 12, 40'000);
}

TEST(CloseUps, SoDoThoseOfRandomSurfaces) {
    for (int seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        expectTrueCloseUps(documentOf(randomSurface(random, 4)), 4, 1'000'000);
    }
}

TEST(CloseUps, SoDoThoseOfRealParts) {
    const auto folder = samplesFolder();
    if (!folder) GTEST_SKIP() << "there is no samples folder";
    for (const auto& entry : std::filesystem::directory_iterator(*folder / "step")) {
        SCOPED_TRACE(entry.path());
        if (entry.file_size() < 500'000) expectTrueCloseUps(load(entry.path()).document, 8, 200'000);
    }
}

TEST(CloseUps, ASeamRunsIntoItsPole) {
    const Document ball = documentOf(sphere());
    LiveMesh live;
    live.rebuild(ball, {});
    for (const double pole : {-1, 1}) EXPECT_LT(distanceToOutline(live.mesh(), Vec3(0.01, 0, pole)), 0.002);
}

TEST(GatheredMeshes, StayClosedAndWithinReach) {
    const Document ring = documentOf(torus());
    LiveMesh live;
    live.rebuild(ring, {});
    constexpr double kReach = 0.25;
    const Mesh coarse = gatherVertices(live.mesh(), kReach);
    EXPECT_LT(coarse.triangleCount(), live.mesh().triangleCount() / 3);
    EXPECT_EQ(factsOf(coarse).openEdges, 0);
    EXPECT_LE(farthestFromMesh(torus(), coarse), kReach + live.mesh().tolerance);
}

}  // namespace
}  // namespace deboor::test
