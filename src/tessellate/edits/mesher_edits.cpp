// The part of Mesher that follows edits.
#include "base/limits.h"
#include "base/parallel.h"
#include "tessellate/edits/band_move.h"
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

bool haveSameKinks(const Plan& a, const Plan& b) {
    const auto kinksOf = [](const PlanLines& lines) {
        std::vector<std::pair<double, LineKind>> kinks;
        for (int i = 0; i < std::ssize(lines.kinds); ++i) {
            if (lines.kinds[i] != LineKind::Plain) kinks.emplace_back(lines.values[i], lines.kinds[i]);
        }
        return kinks;
    };
    return std::ranges::equal(a.lines, b.lines, {}, kinksOf, kinksOf);
}

}  // namespace

/// Nothing if the face needs a fresh plan. It gets no borders if the old ones and its layout still serve.
std::optional<ShellFace> Mesher::revisedFace(const Face& face, int object, const NetRegion& moved,
                                             const Lattice& lattice, History& history) const {
    const ShellFace& old = shell_[object];
    ShellFace made{settings_.grid ? planForGrid(face, *settings_.grid) : old.plan};
    if (!settings_.grid && !revisePlan(face.surface, moved, shell_.budget(), made.plan, history.plan))
        return std::nullopt;
    if (made.plan.nodeCount > kMaxMeshVertices) return std::nullopt;
    const Reach reach = reachOf(face.surface, moved);
    if (haveSameLines(made.plan, old.plan) && staysInCore(reach, old.plan, old.borders, lattice)) return made;
    if (!settings_.grid && !old.plan.plane && haveSameKinks(made.plan, old.plan)) {
        made.borders = old.borders;
        reviseBorders(face, made.plan, reach, shell_.budget(), made.borders, history.samples);
    } else {
        made.borders = sampleBorders(face, made.plan, shell_.budget());
        history.samples.clear();
    }
    return made;
}

void Mesher::followMoves(const Document& document, const std::map<int, NetRegion>& moved,
                         const std::vector<FaceLayout>& layouts, Pending& pending) {
    struct Move {
        int object;
        NetRegion region;
        History* history;
        std::optional<ShellFace> revised;
    };
    std::vector<Move> moves;
    moves.reserve(moved.size());
    for (const auto& [object, region] : moved) moves.push_back({object, region, &histories_[object]});
    parallelFor(static_cast<int>(moves.size()), [&](int i) {
        Move& move = moves[i];
        move.revised = revisedFace(*document[move.object].face(), move.object, move.region,
                                   layouts[move.object].lattice, *move.history);
    });
    for (Move& move : moves) {
        if (!move.revised) {
            pending.unplanned.push_back(move.object);
            continue;
        }
        ShellFace& face = *move.revised;
        if (face.borders.empty()) {
            shell_.setPlanError(move.object, face.plan.error);
            report_.raiseError(move.object, face.plan.error);
            continue;
        }
        if (haveSameLines(face.plan, shell_[move.object].plan))
            pending.onTheSameLines[move.object] = reachOf(document[move.object].face()->surface, move.region);
        pending.revised.emplace_back(move.object, std::move(face));
    }
}

/// Puts the faces into the shell, and lays out all that this changes. With `layouts`, a face whose lines have stayed
/// keeps its triangles if it can.
std::map<int, FaceLayout> Mesher::settle(const Document& document, Pending pending,
                                         const std::vector<FaceLayout>* layouts) {
    std::vector<ShellFace> planned = prepare(document, pending.unplanned, shell_.budget());
    for (std::size_t i = 0; i < planned.size(); ++i) {
        histories_.erase(pending.unplanned[i]);
        pending.revised.emplace_back(pending.unplanned[i], std::move(planned[i]));
    }
    std::map<int, Surroundings> before;
    for (const auto& entry : pending.onTheSameLines) before.try_emplace(entry.first, shell_, entry.first, tolerance_);
    std::vector<int> objects = replaceInShell(document, std::move(pending.revised), before);

    std::map<int, FaceLayout> made;
    const auto keepsItsTriangles = [&](int object) {
        const auto old = before.find(object);
        const auto moved = pending.onTheSameLines.find(object);
        // Round a face that is planned afresh, the mesh comes out as a rebuild would have it.
        if (layouts == nullptr || !planned.empty() || old == before.end() || report_.errorOf(object) > tolerance_)
            return false;
        const Surroundings now(shell_, object, tolerance_);
        std::optional<TrimmedLayout> kept =
            moveBand(*document[object].face(), shell_[object].plan, (*layouts)[object], old->second.boundary,
                     now.boundary, moved != pending.onTheSameLines.end() ? std::optional(moved->second) : std::nullopt,
                     settings_.grid ? std::nullopt : std::optional(shell_.budget()));
        if (!kept) return false;
        kept->error = std::max(kept->error, report_.errorOf(object));
        report_.set(object, now.reportWith(*kept));
        made[object] = std::move(kept->layout);
        return true;
    };
    std::erase_if(objects, keepsItsTriangles);
    layOutSome(document, std::move(objects), made);
    return made;
}

/// Gives finer cells, or else a fresh plan, to the revised faces whose bands err.
Mesher::Pending Mesher::mendBands(const Document& document, const std::map<int, FaceLayout>& layouts, bool mayRefine) {
    const Budget& budget = shell_.budget();
    Pending pending;
    for (const auto& [object, layout] : layouts) {
        const auto entry = histories_.find(object);
        if (settings_.grid || entry == histories_.end()) continue;
        History& history = entry->second;
        const Face& face = *document[object].face();
        // What a gap between faces forces on the band, no finer cell could mend.
        const double known = report_.errorOf(object);
        const double limit = known > budget.tolerance ? meshing::kUnavoidable * known : std::max(known, budget.limit());
        const BandSurvey survey = surveyBand(face.surface, layout, history.plan.movedSpans, limit);
        report_.raiseError(object, survey.worstOfTheRest);
        if (survey.tooFar.empty()) continue;
        ShellFace made{shell_[object].plan};
        if (mayRefine && refinePlanAt(face.surface, survey.tooFar, budget, made.plan, history.plan)) {
            made.borders = sampleBorders(face, made.plan, budget);
            history.samples.clear();
            pending.revised.emplace_back(object, std::move(made));
        } else {
            pending.unplanned.push_back(object);
        }
    }
    return pending;
}

std::map<int, FaceLayout> Mesher::layOutAgain(const Document& document, std::vector<int> reshaped,
                                              const std::map<int, NetRegion>& moved,
                                              const std::vector<FaceLayout>& layouts) {
    std::map<int, FaceLayout> all;
    if (shell_.size() == 0) {
        layOutSome(document, std::move(reshaped), all);
        return all;
    }
    Pending pending{.unplanned = std::move(reshaped)};
    followMoves(document, moved, layouts, pending);
    for (int round = 0; !pending.revised.empty() || !pending.unplanned.empty(); ++round) {
        std::map<int, FaceLayout> made = settle(document, std::move(pending), round == 0 ? &layouts : nullptr);
        pending = mendBands(document, made, round < kMostBandMendings);
        made.merge(all);
        all = std::move(made);
    }
    return all;
}

}  // namespace deboor
