// The part of Mesher that follows edits.
#include "base/limits.h"
#include "base/parallel.h"
#include "tessellate/edits/band_survey.h"
#include "tessellate/mesher.h"

namespace deboor {
namespace {

/// A face whose band still errs after its cells have been halved this often is planned afresh.
constexpr int kMostBandMendings = 3;

bool haveSameLines(const Plan& a, const Plan& b) {
    const auto same = [&](int axis) {
        return a.lines[axis].values == b.lines[axis].values && a.lines[axis].kinds == b.lines[axis].kinds;
    };
    return a.plane == b.plane && same(0) && same(1);
}

}  // namespace

std::optional<Plan> Mesher::revisedPlan(const Face& face, int object, const NetRegion& moved,
                                        PlanHistory& history) const {
    if (settings_.grid) return planForGrid(face, *settings_.grid);
    Plan plan = shell_[object].plan;
    if (!revisePlan(face.surface, moved, shell_.budget(), plan, history) || plan.nodeCount > kMaxMeshVertices)
        return std::nullopt;
    return plan;
}

/// Returns the faces whose lines or borders have changed, and adds to `unplanned` those that need a fresh plan.
std::vector<std::pair<int, ShellFace>> Mesher::followMoves(const Document& document,
                                                           const std::map<int, NetRegion>& moved,
                                                           const std::vector<FaceLayout>& layouts,
                                                           std::vector<int>& unplanned) {
    struct Move {
        int object;
        NetRegion region;
        PlanHistory* history;
        std::optional<ShellFace> revised;  ///< With no borders if the old ones and the layout still serve.
    };
    std::vector<Move> moves;
    moves.reserve(moved.size());
    for (const auto& [object, region] : moved) moves.push_back({object, region, &histories_[object]});
    parallelFor(static_cast<int>(moves.size()), [&](int i) {
        Move& move = moves[i];
        const Face& face = *document[move.object].face();
        const ShellFace& old = shell_[move.object];
        std::optional<Plan> plan = revisedPlan(face, move.object, move.region, *move.history);
        if (!plan) return;
        ShellFace& made = move.revised.emplace(ShellFace{std::move(*plan)});
        if (!haveSameLines(made.plan, old.plan) ||
            !staysInCore(reachOf(face.surface, move.region), old.plan, old.borders, layouts[move.object].lattice))
            made.borders = sampleBorders(face, made.plan, shell_.budget());
    });
    std::vector<std::pair<int, ShellFace>> changed;
    for (Move& move : moves) {
        if (!move.revised) {
            unplanned.push_back(move.object);
        } else if (move.revised->borders.empty()) {
            shell_.setPlanError(move.object, move.revised->plan.error);
            report_.raiseError(move.object, move.revised->plan.error);
        } else {
            changed.emplace_back(move.object, std::move(*move.revised));
        }
    }
    return changed;
}

/// Returns finer faces for those whose bands err, and adds to `unplanned` those that need a fresh plan.
std::vector<std::pair<int, ShellFace>> Mesher::mendBands(const Document& document,
                                                         const std::map<int, FaceLayout>& layouts, bool mayRefine,
                                                         std::vector<int>& unplanned) {
    const Budget& budget = shell_.budget();
    std::vector<std::pair<int, ShellFace>> finer;
    for (const auto& [object, layout] : layouts) {
        const auto history = histories_.find(object);
        if (settings_.grid || history == histories_.end()) continue;
        const Face& face = *document[object].face();
        // What a gap between faces forces on the band, no finer cell could mend.
        const double known = report_.errorOf(object);
        const double limit = known > budget.tolerance ? meshing::kUnavoidable * known : std::max(known, budget.limit());
        const BandSurvey survey = surveyBand(face.surface, layout, history->second.movedSpans, limit);
        report_.raiseError(object, survey.worstOfTheRest);
        if (survey.tooFar.empty()) continue;
        ShellFace made{shell_[object].plan};
        if (mayRefine && refinePlanAt(face.surface, survey.tooFar, budget, made.plan, history->second)) {
            made.borders = sampleBorders(face, made.plan, budget);
            finer.emplace_back(object, std::move(made));
        } else {
            unplanned.push_back(object);
        }
    }
    return finer;
}

std::map<int, FaceLayout> Mesher::layOutAgain(const Document& document, std::vector<int> reshaped,
                                              const std::map<int, NetRegion>& moved,
                                              const std::vector<FaceLayout>& layouts) {
    std::map<int, FaceLayout> all;
    if (shell_.size() == 0) {
        layOutSome(document, std::move(reshaped), all);
        return all;
    }
    std::vector<int> unplanned = std::move(reshaped);
    std::vector<std::pair<int, ShellFace>> faces = followMoves(document, moved, layouts, unplanned);
    for (int round = 0; !faces.empty() || !unplanned.empty(); ++round) {
        std::vector<ShellFace> planned = prepare(document, unplanned, shell_.budget());
        for (std::size_t i = 0; i < unplanned.size(); ++i) {
            histories_.erase(unplanned[i]);
            faces.emplace_back(unplanned[i], std::move(planned[i]));
        }
        unplanned.clear();
        std::map<int, FaceLayout> made;
        layOutSome(document, replaceInShell(document, std::move(faces)), made);
        faces = mendBands(document, made, round < kMostBandMendings, unplanned);
        made.merge(all);
        all = std::move(made);
    }
    return all;
}

}  // namespace deboor
