#pragma once

#include "workspace/details/detail.h"
#include "workspace/mesh_service.h"

namespace deboor {

/// What the details are to suit.
struct DetailView {
    Sight sight;  ///< In the model.
    bool knotLines = false;

    bool operator==(const DetailView&) const = default;
};

/// Keeps the meshes that are drawn up with the view, on other threads. Until a level is ready, the nearest one that is
/// stands in. All its functions belong to one thread.
class DetailService {
public:
    static constexpr std::size_t kUsualBudget = std::size_t{256} << 20;

    /// Once its details take `budgetBytes`, it lets go of those not in view, and then makes no more.
    explicit DetailService(Workers& workers, std::size_t budgetBytes = kUsualBudget);
    ~DetailService();

    /// Call it in every frame, after the meshes have been taken. Takes what is ready and starts what is due, and never
    /// waits. With no view, all details go.
    void follow(const Scene& scene, const MeshService& meshes, const std::optional<DetailView>& view);
    /// The same, but returns only when no more is due.
    void settle(const Scene& scene, const MeshService& meshes, const std::optional<DetailView>& view);
    bool isBusy() const;

    /// By part, the visible copies that may be in view. It is empty if there is no view.
    const std::vector<std::vector<Showing>>& showings() const;
    /// Grows whenever the showings change.
    int serial() const;
    std::size_t bytes() const;
    /// Whether the budget, or the limit on vertices, leaves something coarser than the view asks.
    bool fallsShort() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace deboor
