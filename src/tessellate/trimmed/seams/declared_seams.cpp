// The places where any border of an edge ends are its stations. Every border is cut at the stations that it passes, so
// that all sides fall into the same pieces, and pieces between the same two stations are then paired.
#include "tessellate/trimmed/seams/declared_seams.h"

#include <tuple>

#include "tessellate/trimmed/seams/seam_builder.h"

namespace deboor {
namespace {

/// How far the two sides of a declared edge may part between their ends.
double reachBetweenEnds(const Border& a, const Border& b, const Budget& budget) {
    const double slack = std::max(a.slack, b.slack);
    return std::max(budget.reach(slack), std::min(meshing::kSlacksBetweenSamples * slack,
                                                  meshing::kWidestUnstatedGap * std::max(a.length, b.length)));
}

struct EdgePiece {
    int party = 0;
    std::array<int, 2> stations{};
    Chain chain;
    double length = 0;
    Vec3 middle{0};
    bool paired = false;
};

/// One try at pairing all pieces of an edge, with ends that lie within `snap` of each other taken for one station.
class EdgePairing {
public:
    EdgePairing(std::vector<Party>& parties, double snap, double reach, const Budget& budget)
        : parties_(parties), snap_(snap), reach_(reach), budget_(budget) {
        std::vector<std::array<int, 2>> ends;
        ends.reserve(parties.size());
        for (const Party& party : parties)
            ends.push_back({stationAt(party.samples().front().point), stationAt(party.samples().back().point)});
        for (int party = 0; party < std::ssize(parties); ++party) cut(party, ends[party]);
        pairPieces();
        for (const EdgePiece& piece : pieces_) {
            const Party& party = parties[piece.party];
            const double crumb = std::min(meshing::kSnapGrowth * snap, budget.crumb(party.border().slack));
            if (piece.paired) continue;
            if (piece.length > crumb) {
                openLength_ += piece.length;
            } else if (piece.chain.front().t == party.samples().front().t &&
                       piece.chain.back().t == party.samples().back().t) {
                found_.crumbs.push_back(party.view().id);
            }
        }
    }

    /// The length of the pieces that have no partner and are no crumbs.
    double openLength() const { return openLength_; }
    EdgeSeams take() { return std::move(found_); }

private:
    int stationAt(const Vec3& point) {
        const auto known = std::find_if(stations_.begin(), stations_.end(),
                                        [&](const Vec3& station) { return glm::distance(station, point) <= snap_; });
        if (known != stations_.end()) return static_cast<int>(known - stations_.begin());
        stations_.push_back(point);
        return static_cast<int>(stations_.size()) - 1;
    }

    void cut(int index, std::array<int, 2> ends) {
        Party& party = parties_[index];
        std::vector<std::pair<BorderPoint, int>> cuts{{party.samples().front(), ends[0]},
                                                      {party.samples().back(), ends[1]}};
        const double precision = std::min(budget_.negligible(), snap_ / meshing::kSnapGrowth);
        for (int station = 0; station < std::ssize(stations_); ++station) {
            if (station == ends[0] || station == ends[1]) continue;
            const std::optional<BorderPoint> found = party.locate(stations_[station], snap_, precision);
            if (found && std::none_of(cuts.begin(), cuts.end(), [&](const auto& c) { return c.first.t == found->t; }))
                cuts.emplace_back(*found, station);
        }
        std::sort(cuts.begin(), cuts.end(), [](const auto& a, const auto& b) { return a.first.t < b.first.t; });
        for (std::size_t i = 1; i < cuts.size(); ++i) {
            const double crowding = std::min(snap_, budget_.crowding());
            EdgePiece piece{
                index, {cuts[i - 1].second, cuts[i].second}, party.between(cuts[i - 1].first, cuts[i].first, crowding)};
            piece.length = lengthOf(piece.chain);
            piece.middle = pointAtShare(piece.chain, 0.5);
            pieces_.push_back(std::move(piece));
        }
    }

    struct Candidate {
        bool clashes;  ///< The two faces would look to different sides.
        double distance;
        int first;
        int second;
        bool against;
    };

    std::optional<Candidate> candidateOf(int first, int second) const {
        const EdgePiece& a = pieces_[first];
        const EdgePiece& b = pieces_[second];
        if (a.party == b.party ||
            std::minmax(a.stations[0], a.stations[1]) != std::minmax(b.stations[0], b.stations[1]))
            return std::nullopt;
        // The two halves of a circle run between the same stations too.
        const double distance = glm::distance(a.middle, b.middle);
        if (distance > std::max(2 * snap_, meshing::kWidestSeam * std::min(a.length, b.length))) return std::nullopt;
        const bool isRing = a.stations[0] == a.stations[1];
        // A piece that never leaves its station is a crumb.
        if (isRing && std::min(a.length, b.length) <= std::min(2 * snap_, budget_.crumb(0))) return std::nullopt;
        const Party& ofA = parties_[a.party];
        const Party& ofB = parties_[b.party];
        const bool expected = ofA.view().face.reversed == ofB.view().face.reversed;
        bool against =
            isRing ? alignmentOf(ofA, a.chain, ofB, b.chain, kInfinity).against : a.stations[0] != b.stations[0];
        // A piece that is no longer than its gap has no shape to go by.
        if (std::min(a.length, b.length) <= std::max(ofA.border().slack, ofB.border().slack)) against = expected;
        return Candidate{against != expected, distance, first, second, against};
    }

    void pairPieces() {
        std::vector<Candidate> candidates;
        for (int first = 0; first < std::ssize(pieces_); ++first) {
            for (int second = first + 1; second < std::ssize(pieces_); ++second) {
                if (const auto candidate = candidateOf(first, second)) candidates.push_back(*candidate);
            }
        }
        std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
            return std::tie(a.clashes, a.distance, a.first, a.second) <
                   std::tie(b.clashes, b.distance, b.first, b.second);
        });
        for (const Candidate& candidate : candidates) {
            EdgePiece& a = pieces_[candidate.first];
            EdgePiece& b = pieces_[candidate.second];
            if (a.paired || b.paired) continue;
            const double precision = std::min(budget_.negligible(), snap_);
            const double reach =
                std::max(reach_, reachBetweenEnds(parties_[a.party].border(), parties_[b.party].border(), budget_));
            std::optional<Seam> seam = joinChains(parties_[a.party], a.chain, parties_[b.party], b.chain,
                                                  candidate.against, reach, precision, budget_);
            if (!seam) continue;
            found_.seams.push_back(std::move(*seam));
            a.paired = b.paired = true;
        }
    }

    std::vector<Party>& parties_;
    double snap_;
    double reach_;
    const Budget& budget_;
    std::vector<Vec3> stations_;
    std::vector<EdgePiece> pieces_;
    EdgeSeams found_;
    double openLength_ = 0;
};

/// Joins two whole borders whose ends lie within `ends` of each other.
std::optional<Seam> joinWholes(const BorderView& a, const BorderView& b, double ends, const Budget& budget) {
    const double reach = budget.reach(std::max(a.border.slack, b.border.slack));
    Party first(a);
    Party second(b);
    const Alignment alignment = alignmentOf(first, first.samples(), second, second.samples(), reach);
    if (alignment.ends > std::min(ends, reach)) return std::nullopt;
    const double precision = std::min(budget.crowding(), meshing::kEndsAgree * a.border.length);
    const double between = reachBetweenEnds(a.border, b.border, budget);
    const auto join = [&](bool against) {
        return joinChains(first, first.samples(), second, second.samples(), against, between, precision, budget);
    };
    // The shape of a ring that doubles back can mislead, so it is first tried the way that suits the faces' sides.
    const bool expected = a.face.reversed == b.face.reversed;
    if (alignment.against != expected && apart(a.border.end(false), a.border.end(true)) <= std::min(ends, reach) &&
        meshing::kWidestSeam * a.border.box.diagonal() > between) {
        if (std::optional<Seam> seam = join(expected)) return seam;
    }
    return join(alignment.against);
}

}  // namespace

std::optional<Seam> joinWholeEdge(const BorderView& a, const BorderView& b, const Budget& budget) {
    // The ends of a closed edge can lie well within its gap, and still at different places round it.
    const bool closed = 2 * apart(a.border.end(false), a.border.end(true)) < a.border.length;
    const double ends = meshing::kEndsAgree * std::min(a.border.length, b.border.length);
    return joinWholes(a, b, closed ? ends : std::max({ends, a.border.slack, b.border.slack}), budget);
}

EdgeSeams joinEdgeInPieces(std::span<const BorderView> borders, const Budget& budget) {
    std::vector<Party> parties(borders.begin(), borders.end());
    double slack = 0;
    double longest = 0;
    for (const BorderView& view : borders) {
        slack = std::max(slack, view.border.slack);
        longest = std::max(longest, view.border.length);
    }
    const double reach = budget.reach(slack);
    EdgeSeams best;
    double leastOpen = kInfinity;
    // The smallest snap that works loses the least of the edge to crumbs.
    double snap = std::min(std::max(budget.crowding(), slack), meshing::kEndsAgree * longest);
    for (snap = std::max(snap, meshing::kFloatRounding * reach);; snap *= meshing::kSnapGrowth) {
        EdgePairing pairing(parties, std::min(snap, reach), reach, budget);
        if (pairing.openLength() < leastOpen) {
            leastOpen = pairing.openLength();
            best = pairing.take();
        }
        if (leastOpen == 0 || snap >= reach) break;
    }
    if (leastOpen > 0 && borders.size() == 2) {
        if (std::optional<Seam> whole = joinWholes(borders[0], borders[1], reach, budget)) return {{std::move(*whole)}};
    }
    return best;
}

}  // namespace deboor
