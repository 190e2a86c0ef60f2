#pragma once

#include <array>

#include "analysis/combs.h"
#include "analysis/scene_analysis.h"

namespace deboor {

struct CutRequest {
    std::array<std::vector<double>, 3> levels;     ///< Of the planes across each axis.
    std::optional<std::pair<Vec3, double>> plane;  ///< One more, by its unit normal and its level.
    int teeth = 0;                                 ///< For each plane; 0 for no combs.
    /// If set, and the planes meet more copies than a picture can show, only those nearest to this one are cut.
    std::optional<int> nearCopy;

    bool operator==(const CutRequest&) const = default;
};

struct Cuts {
    std::vector<Section> sections;
    std::vector<Comb> combs;
    int uncutCopies = 0;  ///< Those that CutRequest::nearCopy has left out.
};

/// `mesh` is as for cutSections.
Cuts makeCuts(const Scene& scene, const SceneMesh& mesh, const CutRequest& request);

}  // namespace deboor
