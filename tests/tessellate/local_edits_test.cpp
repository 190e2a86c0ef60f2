#include <gtest/gtest.h>

#include <cstdlib>

#include "edit/editor.h"
#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/differential.h"
#include "support/mesh_checks.h"
#include "support/shapes.h"
#include "tessellate/face_layout.h"
#include "tessellate/live_mesh.h"
#include "tessellate/tessellate.h"
#include "tessellate/trimmed/boundary.h"

namespace deboor::test {
namespace {

/// What a dense search may find beyond the mesher's own measurements.
constexpr double kBeyondMeasured = 1.1;

/// A live mesh, and a copy that takes only the listed changes, as vertex buffers do.
struct EditedMesh {
    Document atFirst;
    Editor editor;
    LiveMesh live;
    Mesh uploaded;

    EditedMesh(const Document& document, const MeshSettings& settings) : atFirst(document), editor(document) {
        editor.takeDamage();
        upload(live.rebuild(document, settings));
    }

    MeshChanges run(const std::string& script) {
        editor.run(script);
        MeshChanges changes = live.update(editor.document(), editor.takeDamage());
        upload(changes);
        return changes;
    }

    void upload(const MeshChanges& changes) {
        live.complete(editor.document(), changes);
        const Mesh& mesh = live.mesh();
        if (changes.everything) uploaded = mesh;
        std::vector<IndexRange> geometry = changes.geometry;
        for (const LatticeRegion& region : changes.deferred) {
            const Lattice& lattice = live.layout(region.object).lattice;
            lattice.forEachRun(lattice.windowOver(region.inU, region.inV), [&](const deboor::Run& run) {
                geometry.push_back(
                    {mesh.parts[region.object].vertices.first + run.vertex, static_cast<std::uint32_t>(run.count)});
            });
        }
        const auto take = [&](auto array, const std::vector<IndexRange>& ranges) {
            for (const IndexRange& range : changes.everything ? std::vector<IndexRange>() : ranges)
                std::copy_n(&(mesh.*array)[range.first], range.count, &(uploaded.*array)[range.first]);
        };
        take(&Mesh::positions, geometry);
        take(&Mesh::normals, geometry);
        take(&Mesh::parameters, changes.attributes);
        take(&Mesh::objects, changes.attributes);
        take(&Mesh::triangles, changes.triangles);
        take(&Mesh::outline, changes.outline);
        uploaded.parts = mesh.parts;
    }

    void expectVerticesOnTheirSurfaces() const {
        const Document& document = editor.document();
        const auto drawn = std::ranges::count_if(uploaded.triangles, [](glm::uvec3 t) { return t.x != t.y; });
        ASSERT_EQ(drawn, uploaded.triangleCount());
        ASSERT_TRUE(uploaded.triangles == live.mesh().triangles && uploaded.outline == live.mesh().outline);
        for (int object = 0; object < document.size(); ++object) {
            const Surface& surface = document[object].face()->surface;
            const IndexRange vertices = uploaded.parts[object].vertices;
            const std::uint32_t firstLoose = vertices.first + live.layout(object).lattice.vertexCount();
            for (std::uint32_t i = vertices.first; i < vertices.end(); ++i) {
                const Vec3 truth = evaluate(surface, surface.u().domain().at(uploaded.parameters[i].x),
                                            surface.v().domain().at(uploaded.parameters[i].y));
                ASSERT_EQ(uploaded.objects[i], object);
                ASSERT_LE(glm::distance(uploaded.point(i), truth), i < firstLoose ? 1e-5 : live.mesh().tolerance);
            }
            if (live.shell().size() == 0) continue;
            const std::vector<LooseVertex>& loose = live.layout(object).loose;
            for (const BoundaryVertex& vertex : boundaryOf(live.shell(), object)) {
                ASSERT_LE(glm::distance(vertex.onSurface, evaluate(surface, vertex.uv.x, vertex.uv.y)), 1e-12);
                ASSERT_TRUE(std::ranges::any_of(loose, [&](const auto& v) { return v.position == vertex.position; }));
            }
        }
    }

    /// From the surface to the mesh, densely where points have moved: a bump can hide within one triangle.
    double farthestWhereMoved(int object) const {
        constexpr int kSteps = 11;
        const Face& face = *editor.document()[object].face();
        const Surface& surface = face.surface;
        const TrimRegion kept(face);
        double worst = 0;
        for (int i = 0; i < std::ssize(surface.points()); ++i) {
            if (surface.points()[i] == atFirst[object].points()[i]) continue;
            const Interval u = surface.u().support(i / surface.columns(), i / surface.columns());
            const Interval v = surface.v().support(i % surface.columns(), i % surface.columns());
            for (int k = 0; k < (kSteps + 1) * (kSteps + 1); ++k) {
                const std::div_t step = std::div(k, kSteps + 1);
                const Vec2 uv(u.at(1.0 * step.quot / kSteps), v.at(1.0 * step.rem / kSteps));
                if (face.loops.empty() || kept.contains(uv))
                    worst = std::max(worst, distanceToMesh(evaluate(surface, uv.x, uv.y), normal(surface, uv.x, uv.y)));
            }
        }
        return worst;
    }

    /// At least the true distance: along the normal, or to the outline where the normal passes the mesh by.
    double distanceToMesh(const Vec3& point, const Vec3& unitNormal) const {
        double nearest = kInfinity;
        for (const double side : {-1, 1}) {
            if (const auto hit = live.pick(editor.document(), {point, side * unitNormal}))
                nearest = std::min(nearest, hit->distance);
        }
        for (const glm::uvec2 ends : uploaded.outline) {
            if (ends.x != ends.y)
                nearest = std::min(nearest, distanceToSegment(point, uploaded.point(ends.x), uploaded.point(ends.y)));
        }
        return nearest;
    }

    void expectToleranceKept() const {
        expectVerticesOnTheirSurfaces();
        const Mesh& mesh = live.mesh();
        double worst = worstDistance(uploaded, editor.document(), 3);
        for (int object = 0; object < atFirst.size(); ++object) worst = std::max(worst, farthestWhereMoved(object));
        EXPECT_LE(worst, kBeyondMeasured * mesh.achievedTolerance);
        EXPECT_LE(worst, mesh.tolerance);
        EXPECT_LE(mesh.achievedTolerance, mesh.tolerance);
    }
};

std::uint32_t totalOf(const std::vector<IndexRange>& ranges) {
    std::uint32_t count = 0;
    for (const IndexRange& range : ranges) count += range.count;
    return count;
}

Surface flattened(const Surface& sheet) {
    std::vector<ControlPoint> points = sheet.points();
    for (ControlPoint& point : points) point.position.z = 0;
    return {sheet.u(), sheet.v(), points};
}

/// With a sense of -1, it keeps what lies inside.
Loop roundHole(Vec2 centre, double radius, double sense = 1) {
    std::vector<ControlPoint> points = unitCircle().points();
    for (ControlPoint& point : points)
        point.position = Vec3(centre + radius * Vec2(point.position.x, -sense * point.position.y), 0);
    return {{Curve(unitCircle().knots(), points)}};
}

/// Two sheets that share their four sides, and so enclose a volume.
Document cushion(int degree, int size) {
    const Surface flat = flattened(wavySheet(degree, size, size, false));
    Document document;
    for (const double side : {1, -1}) {
        std::vector<ControlPoint> points = flat.points();
        for (ControlPoint& point : points) {
            const Vec3 at = point.position;
            point.position.z = side * 4 * at.x * (1 - at.x) * at.y * (1 - at.y);
        }
        document.add({Face{{flat.u(), flat.v(), points}, {}, side < 0}});
    }
    return document;
}

/// The same with a hole, and a face that fills it along a declared edge.
Document pluggedCushion() {
    Document document = cushion(3, 24);
    Face plug = *document[0].face();
    plug.loops = {roundHole({0.5, 0.45}, 0.3, -1)};
    Face& top = std::get<Face>(document.modify(0).shape);
    top.loops = {domainLoop(top.surface), roundHole({0.5, 0.45}, 0.3)};
    plug.loops[0][0].edge = top.loops[1][0].edge = 0;
    document.add({plug});
    return document;
}

/// With poles or seams of its own, weights and repeated knots.
Document refined(const Surface& surface) {
    Editor editor(documentOf(surface));
    editor.run("refine u 3\nrefine v 3");
    return editor.document();
}

/// Moves a point by anything from a fraction of the tolerance to a span, and often one at the border.
std::string randomEdit(Random& random, const Editor& editor, double tolerance) {
    if (editor.canUndo() && uniformInt(random, 0, 3) == 0) return "undo";
    const int object = uniformInt(random, 0, editor.document().size() - 1);
    const Object& edited = editor.document()[object];
    const auto index = [&](int count) { return std::clamp(uniformInt(random, -2, count + 1), 0, count - 1); };
    const int row = index(edited.rows());
    const int column = index(edited.columns());
    const double size = 0.3 * tolerance * std::pow(1 / (0.3 * tolerance * edited.rows()), uniform(random, 0, 1));
    const Vec3 step{uniform(random, -0.1, 0.1), uniform(random, -0.1, 0.1), uniform(random, -1, 1)};
    return fmt::format("select {}\nmove-point {},{} {} {} {}", object, row, column, size * step.x, size * step.y,
                       size * step.z);
}

TEST(LocalEdits, KeepTheToleranceOnSheetsWithAndWithoutHoles) {
    constexpr double kTolerance = 0.002;
    for (int seed = 0; seed < 6; ++seed) {
        Random random(seed);
        const int degree = std::array{3, 2, 3, 1, 5, 3}[seed % 6];
        const int size = degree == 1 ? 12 : uniformInt(random, 20, 60);
        const Surface sheet = wavySheet(degree, size, size + 3, seed % 3 == 2);
        Face face{seed % 6 == 5 ? flattened(wavySheet(degree, size, size, false)) : sheet, {}, seed % 4 == 1};
        if (uniformInt(random, 0, 1) == 1) face.loops = {domainLoop(face.surface), roundHole({0.45, 0.55}, 0.2)};
        Document document;
        document.add({face});
        EditedMesh edited(document,
                          {.backend = seed % 5 == 4 ? Backend::Compute : Backend::Cpu, .tolerance = kTolerance});
        for (int step = 1; step <= 24 && !HasFailure(); ++step) {
            SCOPED_TRACE(fmt::format("seed {}, step {}", seed, step));
            edited.run(randomEdit(random, edited.editor, kTolerance));
            step % 8 == 0 ? edited.expectToleranceKept() : edited.expectVerticesOnTheirSurfaces();
        }
    }
}

TEST(LocalEdits, KeepASolidClosed) {
    constexpr double kTolerance = 0.002;
    for (int seed = 0; seed < 4; ++seed) {
        Random random(seed);
        const Document solids[] = {cushion(2, 24), pluggedCushion(), refined(sphere(0.5)), refined(torus(0.4, 0.15))};
        EditedMesh edited(solids[seed % 4], {.tolerance = kTolerance});
        edited.run("link-coincident on");
        for (int step = 1; step <= 24 && !HasFailure(); ++step) {
            SCOPED_TRACE(fmt::format("seed {}, step {}", seed, step));
            edited.run(randomEdit(random, edited.editor, kTolerance));
            EXPECT_EQ(factsOf(edited.uploaded).openEdges, 0);
            step % 12 == 0 ? edited.expectToleranceKept() : edited.expectVerticesOnTheirSurfaces();
        }
    }
}

TEST(LocalEdits, ASeamOpensWhenOneSideLeavesAndClosesOnUndo) {
    EditedMesh edited(cushion(3, 24), {.tolerance = 0.002});
    edited.run("link-coincident off\nmove-point 0,11 0 0 0.05");
    EXPECT_GT(factsOf(edited.uploaded).openEdges, 0);
    edited.expectToleranceKept();
    edited.run("undo");
    EXPECT_EQ(factsOf(edited.uploaded).openEdges, 0);
    edited.expectToleranceKept();
}

TEST(LocalEdits, ASmallMoveRewritesOnlyWhatItReaches) {
    EditedMesh edited(cushion(3, 60), {.tolerance = 1e-4});
    const std::size_t vertices = edited.live.mesh().vertexCount();
    edited.run("link-coincident on\nmove-point 30,30 0 0 1e-6");
    const MeshChanges inside = edited.run("move-point 30,30 0 0 1e-6");
    EXPECT_TRUE(!inside.everything && inside.laidOut.empty() && inside.triangles.empty());
    EXPECT_GT(totalOf(inside.geometry), 0);
    EXPECT_LT(totalOf(inside.geometry), vertices / 100);

    edited.run("move-point 0,30 0 0 1e-6");
    const MeshChanges atBorder = edited.run("move-point 0,30 0 0 1e-6");
    EXPECT_FALSE(atBorder.everything);
    EXPECT_LT(totalOf(atBorder.geometry), vertices / 10);
    EXPECT_EQ(factsOf(edited.uploaded).openEdges, 0);
    edited.expectVerticesOnTheirSurfaces();
}

TEST(LocalEdits, ANeighbourWhoseBoundaryStaysIsLeftAlone) {
    const Surface sheet = wavySheet(3, 30, 30, false);
    std::vector<ControlPoint> mirrored = sheet.points();
    for (ControlPoint& point : mirrored) point.position.x = -point.position.x;
    Document document = documentOf(sheet);
    document.add({Face{{sheet.u(), sheet.v(), mirrored}, {}, true}});
    EditedMesh edited(document, {.tolerance = 0.002});
    const MeshChanges changes = edited.run("move-point 29,15 0 0 1e-5");
    EXPECT_EQ(changes.laidOut, std::vector{0});
    for (const IndexRange& range : changes.geometry) EXPECT_LE(range.end(), edited.live.mesh().parts[1].vertices.first);
}

TEST(LocalEdits, ALongDragStaysNearARebuildAndLeavesNothingBehind) {
    const MeshSettings settings{.tolerance = 0.002};
    EditedMesh edited(documentOf(wavySheet(3, 64, 64, false)), settings);
    const std::size_t atFirst = edited.live.mesh().triangleCount();
    for (int step = 1; step <= 200; ++step) {
        edited.run(fmt::format("move-point 20,41 {} 0 {}", 0.003 * std::sin(0.7 * step), 0.1 * std::sin(0.1 * step)));
        if (step % 40 == 15) {
            edited.expectToleranceKept();
            EXPECT_LT(edited.live.mesh().triangleCount(),
                      3 * tessellate(edited.editor.document(), settings).triangleCount());
        }
        edited.editor.run("undo");
    }
    edited.run("select 0");
    EXPECT_LT(edited.live.mesh().triangleCount(), 1.2 * static_cast<double>(atFirst));
}

TEST(LocalEdits, AMoveAtARepeatedKnotGetsItsCrease) {
    Editor editor(documentOf(wavySheet(3, 12, 12, false)));
    editor.run("insert-knot u 0.5 3");
    EditedMesh edited(editor.document(), {.tolerance = 0.002});
    edited.run("move-point 7,0 0 0 0.1");
    const PlanLines& lines = edited.live.shell()[0].plan.lines[0];
    const double line = lines.coordinateOf(0.5);
    EXPECT_EQ(line, std::round(line));
    EXPECT_EQ(lines.kindOf(static_cast<int>(line)), LineKind::Crease);
    edited.expectToleranceKept();
}

TEST(LocalEdits, ATrimmedFaceOnAGridMovesInPlace) {
    Document document;
    const Surface sheet = wavySheet(3, 40, 40, true);
    document.add({Face{sheet, {domainLoop(sheet), roundHole({0.7, 0.7}, 0.1)}}});
    EditedMesh edited(document, {.grid = Grid{60, 60}});
    const MeshChanges changes = edited.run("move-point 10,10 0 0 0.05");
    EXPECT_TRUE(!changes.everything && changes.laidOut.empty());
    edited.run("move-point 24,27 0 0 0.05");
    edited.expectVerticesOnTheirSurfaces();
}

TEST(LocalEdits, PicksFollowTheCoreAndTheBand) {
    Random random(3);
    EditedMesh edited(documentOf(wavySheet(3, 40, 40, false)), {.tolerance = 0.001});
    for (int step = 0; step < 30; ++step) {
        const int row = step % 2 == 0 ? 1 : uniformInt(random, 1, 38);
        const int column = uniformInt(random, 1, 38);
        edited.run(fmt::format("move-point {},{} 0 0 {}", row, column, step % 3 == 0 ? 0.02 : 2e-4));
        const Surface& surface = edited.editor.document()[0].face()->surface;
        const Vec3 target = evaluate(surface, surface.u().greville(row), surface.v().greville(column));
        const auto hit = edited.live.pick(edited.editor.document(), {target + Vec3(0, 0, 1), {0, 0, -1}});
        EXPECT_NEAR(hit.value_or(MeshHit{}).distance, 1, 0.002) << step;
    }
}

}  // namespace
}  // namespace deboor::test
