#pragma once

#include "render/renderer.h"

namespace deboor {

/// A Renderer with a mesh service of its own, for callers that would rather wait than poll.
struct Stage {
    explicit Stage(bool waitsForGpu = false) : renderer(waitsForGpu) {}

    /// Returns once every part is meshed and uploaded. Throws Error.
    void show(const Scene& scene, const SceneDamage& damage, const MeshSettings& settings);
    /// Prepares and draws, once the levels of detail for this view are ready.
    void draw(const Scene& scene, const Camera& camera, const DrawOptions& options, const Overlay& overlay = {});
    /// As the window does: with the levels that are ready, while the others are made.
    void drawAtOnce(const Scene& scene, const Camera& camera, const DrawOptions& options, const Overlay& overlay = {});

    Workers workers;
    MeshService meshes{workers};
    Renderer renderer;
};

/// tessellate() for any back end. One that needsGpu needs a current context.
SceneMesh tessellateByBackend(const Scene& scene, const MeshSettings& settings);

}  // namespace deboor
