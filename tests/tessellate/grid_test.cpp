#include <set>

#include "edit/editor.h"
#include "spline/de_boor.h"
#include "support/checks.h"
#include "support/shapes.h"
#include "tessellate/grid/grid_layout.h"
#include "tessellate/live_mesh.h"
#include "tessellate/tessellate.h"

namespace deboor::test {
namespace {

using testing::HasSubstr;

void expectMatchesReference(const Surface& surface, Grid grid) {
    const Document document = documentOf(surface);
    const Mesh reference = tessellate(document, {.grid = grid, .backend = Backend::Reference});
    const double size = boundsOf(document).diagonal();
    for (const std::string& target : simdTargets()) {
        const Mesh mesh = tessellate(document, {.grid = grid, .simd = target});
        ASSERT_EQ(mesh.positions.size(), reference.positions.size());
        for (std::uint32_t i = 0; i < mesh.positions.size(); ++i) {
            ASSERT_TRUE(near(mesh.point(i), reference.point(i), 1e-6 * size)) << target << " vertex " << i;
            ASSERT_TRUE(near(mesh.normals[i], reference.normals[i], 2e-4)) << target << " vertex " << i;
            ASSERT_NEAR(glm::length(mesh.normals[i]), 1, 1e-6) << target << " vertex " << i;
        }
    }
}

Vec3 areaVectorOf(const Mesh& mesh, const glm::uvec3& t) {
    return glm::cross(mesh.point(t.y) - mesh.point(t.x), mesh.point(t.z) - mesh.point(t.x));
}

TEST(Grid, EverySimdTargetMatchesTheReferenceOnRandomSurfaces) {
    Random random(4);
    for (int trial = 0; trial < 120; ++trial) {
        SCOPED_TRACE(trial);
        const Surface surface = randomSurface(random, trial % 10 == 0 ? 25 : 6);
        expectMatchesReference(surface, {uniformInt(random, 2, 20), uniformInt(random, 2, trial % 10 == 1 ? 600 : 40)});
    }
}

/// A rough net of a low degree in u, whose weights are all `weight`, times up to `spread`.
Surface lowDegreeSurface(Random& random, int degree, double weight, double spread) {
    Surface surface = randomSurface(random, randomKnots(random, degree, degree + 3, Ends::Clamped, degree),
                                    randomKnots(random, 1 + degree % 3, 5, Ends::Clamped, 1), false);
    for (int i = 0; i < std::ssize(surface.points()); ++i)
        surface.setPoint(i, {surface.points()[i].position, weight * (1 + (spread - 1) * uniform(random, 0, 1))});
    return surface;
}

TEST(Grid, DenseSpansOfLowDegreeMatchTheReference) {
    Random random(8);
    for (int degree = 1; degree <= 3; ++degree) {
        for (const double weight : {1.0, 1e-9, 7e9}) {
            for (const double spread : {1.0, 2.99}) {
                SCOPED_TRACE(fmt::format("degree {}, weight {}, spread {}", degree, weight, spread));
                expectMatchesReference(lowDegreeSurface(random, degree, weight, spread), {170, 19});
            }
        }
    }
    // Spans that are narrow both ways, far from the origin of the mesh, leave little but the noise of doubles.
    const KnotVector tiny(3, {0, 0, 0, 0, 0.5 - 1e-13, 0.5 + 1e-13, 1, 1, 1, 1});
    expectMatchesReference(randomSurface(random, tiny, tiny, false), {41, 41});
}

TEST(Grid, ANodeIsTheSameInAnyWindowAndRun) {
    Random random(9);
    for (const int degree : {2, 3, 5}) {
        const Surface surface = wavySheet(degree, 7, 7, degree > 2);
        const Lattice full = layOutGrid(Face{surface}, {70, 150}).lattice;
        for (const std::string& target : simdTargets()) {
            const MeshSettings settings{.simd = target};
            const auto evaluated = [&](const Lattice& lattice, const LatticeWindow& window) {
                std::vector<glm::vec3> both(2 * full.vertexCount(), glm::vec3(9));
                evaluateLattice(surface, lattice, window, {both.data(), &both[full.vertexCount()], Vec3(0), true},
                                settings);
                return both;
            };
            const std::vector<glm::vec3> whole = evaluated(full, full.whole());
            // Rows that are cut short in groups, as by a trim.
            Lattice ragged = full;
            for (deboor::Run& run : ragged.runs) {
                const int cut = run.row / 5 % 4 * 7;
                run = {run.row, cut, run.count - 2 * cut, run.vertex + cut};
            }
            const LatticeWindow window{uniformInt(random, 0, 20), uniformInt(random, 40, 70), uniformInt(random, 0, 9),
                                       uniformInt(random, 140, 150)};
            std::vector<glm::vec3> expected(whole.size(), glm::vec3(9));
            ragged.forEachRun(window, [&](const deboor::Run& run) {
                for (const std::uint32_t start : {run.vertex, run.vertex + full.vertexCount()})
                    std::copy_n(&whole[start], run.count, &expected[start]);
            });
            EXPECT_TRUE(evaluated(ragged, window) == expected) << "degree " << degree << " on " << target;
        }
    }
}

TEST(Grid, AGridPastTheCachesEqualsItsHalves) {
    // The sphere's poles have weak normals, which are written twice.
    for (const Surface& surface : {sphere(), wavySheet(3, 6, 6, true), wavySheet(3, 6, 6, false)}) {
        const Lattice lattice = layOutGrid(Face{surface}, {800, 1024}).lattice;
        const auto evaluated = [&](std::initializer_list<LatticeWindow> windows) {
            Buffer<glm::vec3> both(2 * lattice.vertexCount());
            for (const LatticeWindow& window : windows)
                evaluateLattice(surface, lattice, window, {both.data(), &both[lattice.vertexCount()]}, {});
            return both;
        };
        EXPECT_TRUE(evaluated({lattice.whole()}) == evaluated({{0, 400, 0, 1024}, {400, 800, 0, 1024}}));
    }
}

TEST(Grid, HardSurfacesMatchTheReference) {
    for (const Surface& surface : {sphere(), sphere(1e-12), sphere(1e20), cone(), torus(), cylinder(1, 1e5),
                                   creasedSheet(), moved(sphere(0.5), Vec3(1e6)), wavySheet(3, 200, 200, true)}) {
        expectMatchesReference(surface, {37, 53});
    }
    Random random(5);
    const KnotVector tiny(3, {0, 0, 0, 0, 1e-8, 0.5, 0.5 + 1e-8, 1, 1, 1, 1});
    expectMatchesReference(randomSurface(random, tiny, tiny, true), {21, 21});
    for (const double weight : {1e-12, 1e-5, 1e5, 1e12}) {
        Surface surface = wavySheet(3, 5, 5, false);
        surface.setPoint(12, {Vec3(0.5, 0.5, weight < 1 ? 1 / weight : 1), weight});
        expectMatchesReference(surface, {21, 21});
    }
}

TEST(Grid, NoSizePlaceOrWeightWithinTheLimitsOverflows) {
    for (const double size : {0.0, 1e-30, 1e-23, 1e-10, 1.0, 1e23, 1e29}) {
        for (const double offset : {0.0, 1.0, 1e11, 5e28}) {
            for (const double weight : {1.0, 2.0, 2e-8, 5e7}) {
                SCOPED_TRACE(fmt::format("size {}, offset {}, weight {}", size, offset, weight));
                Surface surface = wavySheet(3, 5, 5, false);
                for (int i = 0; i < 25; ++i) {
                    const Vec3 position = size * surface.points()[i].position + Vec3(offset, 0, 0);
                    surface.setPoint(i, {position, i % 4 == 0 ? weight : 1});
                }
                // A second face keeps the mesh's origin away from the first.
                Document document = documentOf(surface);
                document.add({Face{saddle()}});
                const Mesh reference = tessellate(document, {.grid = Grid{9, 9}, .backend = Backend::Reference});
                const Mesh mesh = tessellate(document, {.grid = Grid{9, 9}});
                const double bound = 1e-6 * (size + offset + glm::length(mesh.origin)) + 1e-37;
                for (std::uint32_t i = 0; i < mesh.positions.size(); ++i) {
                    ASSERT_TRUE(near(mesh.point(i), reference.point(i), i < 81 ? bound : bound + 1e-6)) << i;
                    ASSERT_TRUE(near(mesh.normals[i], reference.normals[i], 1e-2)) << i;
                }
            }
        }
    }
}

TEST(Grid, SamplesAreEvenAndTheReferenceIsDeBoor) {
    const Surface surface = torus();
    const Mesh mesh = tessellate(documentOf(surface), {.grid = Grid{9, 5}, .backend = Backend::Reference});
    ASSERT_EQ(mesh.positions.size(), 45);
    EXPECT_EQ(mesh.triangles.size(), 64);
    for (int i = 0; i < 45; ++i) {
        const int row = i / 5;
        EXPECT_TRUE(near(mesh.point(i), evaluate(surface, row * 0.5, i % 5), 1e-6));
        EXPECT_EQ(mesh.parameters[i], glm::vec2(row / 8.0, i % 5 / 4.0));
    }
}

TEST(Grid, ASphereIsClosedWithNoFlatTriangleAndFacesItsNormals) {
    for (const bool reversed : {false, true}) {
        Document document;
        document.add({Face{sphere(), {}, reversed}});
        const Mesh mesh = tessellate(document, {.grid = Grid{14, 9}});
        EXPECT_EQ(mesh.triangles.size(), 2 * 13 * 7);
        for (const glm::uvec3& triangle : mesh.triangles) {
            EXPECT_GT(glm::dot(areaVectorOf(mesh, triangle), Vec3(mesh.normals[triangle.x])), 1e-3);
            EXPECT_EQ(glm::dot(mesh.normals[triangle.x], mesh.positions[triangle.x]) < 0, reversed);
        }
        std::set<std::array<float, 3>> distinct;
        for (const glm::vec3& p : mesh.positions) distinct.insert({p.x, p.y, p.z});
        EXPECT_EQ(distinct.size(), 13 * 7 + 2);
    }
}

TEST(Grid, ACreaseGetsAnEdgeWithANormalForEachSide) {
    const Mesh mesh = tessellate(documentOf(creasedSheet()), {.grid = Grid{4, 3}});
    EXPECT_EQ(mesh.positions.size(), 18);
    for (const glm::uvec3& triangle : mesh.triangles) {
        for (int i = 0; i < 3; ++i) {
            EXPECT_TRUE(near(mesh.normals[triangle[i]], glm::normalize(areaVectorOf(mesh, triangle)), 1e-6));
        }
    }
}

TEST(Grid, TheThreadCountChangesNothing) {
    const Document document = documentOf(wavySheet(3, 12, 12, true));
    const Mesh one = tessellate(document, {.grid = Grid{300, 300}, .threads = 1});
    const Mesh all = tessellate(document, {.grid = Grid{300, 300}});
    EXPECT_TRUE(one.positions == all.positions && one.normals == all.normals && one.triangles == all.triangles);
}

TEST(Grid, TooManyVerticesAreRefusedWithTheEstimate) {
    EXPECT_THAT(errorOf([] {
                    tessellate(documentOf(saddle()), {.grid = Grid{100000, 100000}});
                }),
                HasSubstr("10000000000 vertices"));
}

TEST(LiveGrid, MovingAPointTouchesOnlyItsSpans) {
    Editor editor(documentOf(wavySheet(3, 43, 43, true)));
    LiveMesh live;
    live.rebuild(editor.document(), {.grid = Grid{201, 201}});
    editor.takeDamage();
    editor.run("move-point 20,20 0 0 0.5");
    const MeshChanges changes = live.update(editor.document(), editor.takeDamage());
    EXPECT_FALSE(changes.everything);
    EXPECT_TRUE(changes.triangles.empty());
    std::uint32_t touched = 0;
    for (const IndexRange& range : changes.geometry) touched += range.count;
    EXPECT_GE(touched, 19 * 19);
    EXPECT_LE(touched, 21 * 21);
}

/// What a vertex buffer holds after it has taken only the listed changes.
void copyChanges(const Mesh& mesh, const MeshChanges& changes, Mesh& copy) {
    if (changes.everything) copy = mesh;
    const auto take = [&](auto array, const std::vector<IndexRange>& ranges) {
        for (const IndexRange& range : ranges)
            std::copy_n(&(mesh.*array)[range.first], range.count, &(copy.*array)[range.first]);
    };
    take(&Mesh::positions, changes.geometry);
    take(&Mesh::normals, changes.geometry);
    take(&Mesh::triangles, changes.triangles);
}

TEST(LiveGrid, FollowsEditsThatMakeAndRemovePolesAndCreases) {
    Random random(6);
    Document document = documentOf(sphere());
    document.add({Face{wavySheet(3, 7, 7, false)}});
    document.add({Face{cone()}});
    Editor editor(document);
    const MeshSettings settings{.grid = Grid{12, 15}};
    LiveMesh live;
    Mesh uploaded;
    copyChanges(live.mesh(), live.rebuild(document, settings), uploaded);
    for (int step = 0; step < 200; ++step) {
        const int object = uniformInt(random, 0, 2);
        editor.run(editor.canUndo() && uniformInt(random, 0, 1) == 0
                       ? "undo"
                       : fmt::format("select {}\nmove-point {},{} 0.01 0.02 0.05", object,
                                     uniformInt(random, 0, document[object].rows() - 1),
                                     uniformInt(random, 0, document[object].columns() - 1)));
        copyChanges(live.mesh(), live.update(editor.document(), editor.takeDamage()), uploaded);
        const Mesh fresh = tessellate(editor.document(), settings);
        const auto drawn = std::count_if(uploaded.triangles.begin(), uploaded.triangles.end(),
                                         [](glm::uvec3 t) { return t.x != t.y; });
        ASSERT_EQ(drawn, fresh.triangles.size()) << step;
        for (int i = 0; i < 3; ++i) {
            for (std::uint32_t k = 0; k < 3 * fresh.parts[i].triangles.count; ++k) {
                const std::uint32_t ours = uploaded.triangles[live.mesh().parts[i].triangles.first + k / 3][k % 3];
                const std::uint32_t theirs = fresh.triangles[fresh.parts[i].triangles.first + k / 3][k % 3];
                ASSERT_TRUE(near(uploaded.point(ours), fresh.point(theirs), 1e-6)) << step;
                ASSERT_TRUE(near(uploaded.normals[ours], fresh.normals[theirs], 1e-4)) << step;
            }
        }
    }
}

TEST(LiveGrid, PicksTheNearestVisibleFaceAndFollowsEdits) {
    Document document = documentOf(saddle());
    document.add({Face{moved(saddle(), {0, 0, 2})}});
    Editor editor(document);
    LiveMesh live;
    live.rebuild(document, {.grid = Grid{64, 64}});
    const Ray ray{{0.5, -0.25, 20}, {0, 0, -1}};
    const auto pick = [&] {
        live.update(editor.document(), editor.takeDamage());
        return live.pick(editor.document(), ray).value_or(MeshHit{.object = -1});
    };
    EXPECT_EQ(pick().object, 1);
    EXPECT_TRUE(near(Vec3(pick().uv, 0), {0.5, -0.25, 0}, 1e-6));
    editor.run("move-point 1,0 0 0 10");
    EXPECT_EQ(pick().object, 0);
    editor.run("hide\nselect 1\nhide");
    EXPECT_EQ(pick().object, -1);
}

TEST(CurveSampling, StaysWithinTheTolerance) {
    Random random(7);
    for (int trial = 0; trial < 50; ++trial) {
        const Curve curve = randomCurve(random);
        const std::vector<double> t = sampleCurve(curve, 1e-3);
        EXPECT_EQ((Interval{t.front(), t.back()}), curve.domain());
        for (std::size_t i = 1; i < t.size(); ++i) {
            const Vec3 point = evaluate(curve, Interval{t[i - 1], t[i]}.at(uniform(random, 0, 1)));
            ASSERT_LE(distanceToSegment(point, evaluate(curve, t[i - 1]), evaluate(curve, t[i])), 1e-3);
        }
    }
}

}  // namespace
}  // namespace deboor::test
