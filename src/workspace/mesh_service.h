#pragma once

#include "base/workers.h"
#include "tessellate/scene_mesh.h"
#include "workspace/part_mesh.h"

namespace deboor {

/// Tells a part's meshes apart. Both numbers are 0 until it has one.
struct MeshVersion {
    int build = 0;  ///< Changes when the part is meshed afresh,
    int shape = 0;  ///< and this one also when an edit changes a shape.

    bool operator==(const MeshVersion&) const = default;
};

/// Owns the meshes of a scene, and keeps them up with its edits on other threads. All its functions belong to one
/// thread, which none of them makes wait unasked. A PartMesh that has been handed out never changes.
class MeshService {
public:
    static constexpr std::chrono::milliseconds kUntilDone = std::chrono::hours(24);

    explicit MeshService(Workers& workers);
    ~MeshService();

    /// Call it in every frame. Notes the damage, starts the work that is due, and waits for that for up to `patience`.
    /// With SceneDamage::everything it gives up all meshes and all work on the old scene.
    /// Throws the Error of work that has failed, once; the service then rests until the scene or the settings change.
    void follow(const Scene& scene, const SceneDamage& damage, const MeshSettings& settings,
                std::chrono::milliseconds patience = {});
    /// The parts, as they get ready. No more work starts until all have been taken.
    std::optional<MeshUpdate> takeUpdate();
    bool hasUpdateFor(int part) const;
    /// Queues every mesh again, whole, for a renderer that has lost them.
    void resend();

    /// Whether work is running, due, or not yet taken.
    bool isBusy() const;
    /// From 0 to 1, of the work that is running.
    double progress() const;
    /// Gives the work up at once. The service rests until the scene or the settings change, or until resume().
    void cancel();
    bool isResting() const;
    void resume();

    /// Null while the part has no mesh, or one that is behind its edits. One of earlier settings still counts.
    std::shared_ptr<const PartMesh> meshOf(int part) const;
    /// Of the part's latest mesh, even while an edit has that.
    MeshVersion versionOf(int part) const;
    /// All parts' meshes, for exports and analyses on other threads. It is complete unless busy or resting.
    SceneMesh snapshot() const;
    /// The nearest visible face along the ray, by the model's object numbers and in its coordinates.
    std::optional<MeshHit> pick(const Scene& scene, const Ray& ray) const;

    /// Round the shapes, as they were when the default tolerance was last taken. Empty until then, which for a new
    /// scene is before its first part is ready.
    const Box& modelBox() const;
    /// Whether the settings leave the picture's fineness to the view, by fixing neither a tolerance nor a grid.
    bool followsView() const;
    /// That the settings came to, in the model's units; 0 for a grid with no trims.
    double tolerance() const;
    std::vector<std::string> warnings() const;

    /// The first grows with each new scene, and the second also whenever its placements change.
    int sceneSerial() const;
    int treeSerial() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace deboor
