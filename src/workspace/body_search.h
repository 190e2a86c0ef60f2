#pragma once

#include "workspace/mesh_service.h"

namespace deboor {

struct Topology;

/// Finds the bodies of each meshed part on another thread, and only while it is asked to. Until it has caught up with
/// an edit, the last answer stays in use.
class BodySearch {
public:
    /// The part's shape has changed.
    void invalidate(int part) { due_.insert(part); }
    /// For another scene.
    void clear();

    /// Starts the work that is due, and waits for it for up to `patience`. Returns whether there is a new answer.
    bool follow(const MeshService& meshes, std::chrono::milliseconds patience);
    bool isBusy() const { return job_.has_value(); }
    /// By ObjectId. Null until the first answer, and for a part whose faces cannot be matched.
    std::shared_ptr<const Topology> bodiesOf(int part) const;

private:
    using Answers = std::map<int, std::shared_ptr<const Topology>>;

    void start(const MeshService& meshes);

    Workers workers_;
    std::set<int> due_;
    Answers answers_;
    std::optional<Job<Answers>> job_;
};

}  // namespace deboor
