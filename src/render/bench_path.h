#pragma once

#include "edit/scene_editor.h"
#include "render/camera.h"
#include "workspace/mesh_service.h"

namespace deboor {

enum class BenchPath { Orbit, Zoom, Drag };

inline constexpr BenchPath kBenchPaths[] = {BenchPath::Orbit, BenchPath::Zoom, BenchPath::Drag};
/// As the command line spells it.
const char* nameOf(BenchPath path);

/// What the hand does along a path, from share 0 of it to share 1. A model gives the same path every time.
class PathScript {
public:
    /// `whole` shows all of the scene, whose meshes are ready. Throws Error if a zoom or a drag has nothing to aim at.
    PathScript(BenchPath path, const Scene& scene, const MeshService& meshes, const Camera& whole);

    Camera cameraAt(double share) const;
    /// Previews the drag in an editor of that scene, in every copy of the part. The other paths edit nothing.
    void editAt(double share, SceneEditor& editor) const;
    /// The point of the true shape that the zoom closes in on. The drag moves the control point nearest to it.
    const Vec3& aim() const { return aim_; }

private:
    BenchPath path_;
    Camera whole_;
    Vec3 aim_{0};
    int object_ = 0;
    int point_ = 0;
    double reach_ = 0;  ///< The radius of the drag's circle.
};

}  // namespace deboor
