#include <numeric>

#include "render/benchmark.h"
#include "render/rendering_fixture.h"
#include "support/scenes.h"

namespace deboor::test {
namespace {

class BenchPaths : public Rendering {
protected:
    PathScript scriptFor(BenchPath path, const Scene& scene) {
        camera.orthographic = false;
        open(scene, View::Iso);
        stage.show(editor.scene(), editor.takeDamage(), settings);
        return {path, scene, stage.meshes, camera};
    }
};

TEST(Percentiles, AreTheMedianTheNearestRankAndTheLargest) {
    std::vector<double> values(40);
    std::iota(values.rbegin(), values.rend(), 1);
    const Percentiles many = percentilesOf(values);
    EXPECT_EQ(Vec3(many.median, many.p95, many.max), Vec3(20.5, 38, 40));
    const Percentiles few = percentilesOf({9, 1, 2});
    EXPECT_EQ(Vec3(few.median, few.p95, few.max), Vec3(2, 9, 9));
}

TEST_F(BenchPaths, AnOrbitGoesOnceRound) {
    const PathScript script = scriptFor(BenchPath::Orbit, Scene(documentOf(sphere())));
    EXPECT_TRUE(near(script.cameraAt(0.5).right(), -camera.right(), 1e-12));
    EXPECT_TRUE(near(script.cameraAt(1).eye(), camera.eye(), 1e-12));
}

TEST_F(BenchPaths, AZoomEndsAtATenThousandthJustOutsideTheTrueSurface) {
    const PathScript script = scriptFor(BenchPath::Zoom, Scene(documentOf(sphere())));
    const Camera last = script.cameraAt(1);
    EXPECT_NEAR(glm::length(script.aim()), 1, 1e-12);
    EXPECT_NEAR(last.pixelSize(script.aim()) / camera.pixelSize(script.aim()), 1e-4, 1e-9);
    EXPECT_GT(glm::length(last.eye()), 1);
    EXPECT_LT(glm::distance(Vec2(last.project(script.aim()).value()), Vec2(camera.viewport) / 2.0), 20);
}

TEST_F(BenchPaths, ADragMovesAPointInEveryFrameAndPartsNoCopy) {
    for (const Scene& scene : {fourCopies(), Scene(documentOf(unitCircle()))}) {
        const PathScript script = scriptFor(BenchPath::Drag, scene);
        for (const double share : {0.5, 1.0}) {
            script.editAt(share, editor);
            const SceneDamage damage = editor.takeDamage();
            EXPECT_FALSE(damage.placements);
            EXPECT_EQ(damage.parts.at(0).moved.size(), 1);
            EXPECT_NE(editor.scene(), scene);
        }
    }
    EXPECT_THROW(scriptFor(BenchPath::Drag, {}), Error);
}

}  // namespace
}  // namespace deboor::test
