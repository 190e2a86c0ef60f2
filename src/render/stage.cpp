#include "render/stage.h"

namespace deboor {

void Stage::show(const Scene& scene, const SceneDamage& damage, const MeshSettings& settings) {
    meshes.resume();
    meshes.follow(scene, damage, settings, MeshService::kUntilDone);
    renderer.sync(scene, meshes);
    while (meshes.isBusy()) {
        meshes.follow(scene, {}, settings, MeshService::kUntilDone);
        renderer.sync(scene, meshes);
    }
}

void Stage::draw(const Scene& scene, const Camera& camera, const DrawOptions& options, const Overlay& overlay) {
    renderer.findBodies(meshes, options, MeshService::kUntilDone);
    renderer.prepare(scene, meshes, options);
    renderer.followView(scene, meshes, camera, options, true);
    renderer.draw(scene, camera, options, overlay);
}

void Stage::drawAtOnce(const Scene& scene, const Camera& camera, const DrawOptions& options, const Overlay& overlay) {
    renderer.findBodies(meshes, options);
    renderer.prepare(scene, meshes, options);
    renderer.followView(scene, meshes, camera, options);
    renderer.draw(scene, camera, options, overlay);
}

SceneMesh tessellateByBackend(const Scene& scene, const MeshSettings& settings) {
    if (!needsGpu(settings.backend)) return tessellate(scene, settings);
    Stage stage;
    stage.show(scene, {.everything = true}, settings);
    return stage.renderer.readMesh(stage.meshes);
}

}  // namespace deboor
