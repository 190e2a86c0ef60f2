#include "tessellate/trimmed/seam.h"

#include <cmath>

namespace deboor {
namespace {

using Chain = std::vector<BorderPoint>;

double apart(const BorderPoint& a, const BorderPoint& b) {
    return glm::distance(a.point, b.point);
}

/// One of the two borders being joined.
struct Party {
    const BorderView& view;
    BorderSampler sampler;

    explicit Party(const BorderView& of) : view(of), sampler(of.face.surface, of.plan, of.border.trim.curve) {}
    const Chain& samples() const { return view.border.samples; }
    BorderPoint halfway(const BorderPoint& from, const BorderPoint& to) { return sampler.at((from.t + to.t) / 2); }

    /// Its samples from one point to a later one, less those that crowd either.
    Chain between(const BorderPoint& from, const BorderPoint& to, double crowding) const {
        if (from.t == samples().front().t && to.t == samples().back().t) return samples();
        Chain chain{from};
        for (auto point = view.border.after(from.t); point != samples().end() && point->t < to.t; ++point) {
            if (std::min(apart(*point, from), apart(*point, to)) > crowding) chain.push_back(*point);
        }
        chain.push_back(to);
        return chain;
    }

    /// The nearest point of the whole border, unless that is plainly out of reach.
    std::optional<BorderPoint> locate(const Vec3& target, double reach, const Budget& budget) {
        double least = reach + budget.tolerance;
        if (!view.border.box.overlaps({target, target}, least)) return std::nullopt;
        const BorderPoint* segment = nullptr;
        for (const BorderPoint* point = samples().data(); point != &samples().back(); ++point) {
            const double distance = distanceToSegment(target, point[0].point, point[1].point);
            if (distance >= least) continue;
            least = distance;
            segment = point;
        }
        if (segment == nullptr) return std::nullopt;
        const BorderPoint found = sampler.nearest(target, segment[0], segment[1], budget.negligible());
        return glm::distance(found.point, target) <= reach ? std::optional(found) : std::nullopt;
    }
};

/// Builds a seam on the samples of the finer side, the leader, and adds those that the follower cannot do without.
class SeamBuilder {
public:
    SeamBuilder(Party& leader, Party& follower, double reach, const Budget& budget)
        : leader_(leader), follower_(follower), reach_(reach), budget_(budget) {}

    /// The two chains run the same way in space.
    std::optional<Seam> build(const Chain& lead, const Chain& follow) {
        seam_.sides = {leader_.view.id, follower_.view.id};
        for (Chain& points : seam_.points) points.reserve(lead.size() + 1);
        add(lead.front(), follow.front());
        const double sense = follow.back().t > follow.front().t ? 1 : -1;
        std::size_t segment = 0;
        std::size_t passed = 1;
        for (std::size_t i = 1; i < lead.size() && seam_.gap <= reach_; ++i) {
            BorderPoint match = follow.back();
            if (i + 1 < lead.size()) {
                while (segment + 2 < follow.size() && isPast(lead[i].point, &follow[segment])) ++segment;
                match = follower_.sampler.nearest(lead[i].point, follow[segment], follow[segment + 1],
                                                  budget_.negligible());
                // On an edge no longer than its gap, nearest points can fall out of order.
                const double last = seam_.points[1].back().t;
                if (!(sense * (match.t - last) > 0 && sense * (follow.back().t - match.t) > 0)) {
                    match =
                        follower_.sampler.at(last + (follow.back().t - last) / static_cast<double>(lead.size() - i));
                }
            }
            const std::size_t first = passed;
            while (passed + 1 < follow.size() && sense * (follow[passed].t - match.t) < 0) ++passed;
            for (std::size_t k = first; k < passed; ++k) adoptIfNeeded(&follow[k], lead[i], match, passed - first);
            addChecked(lead[i], match, lead.size() == 2);
        }
        return seam_.gap <= reach_ ? std::optional(std::move(seam_)) : std::nullopt;
    }

private:
    /// Whether the target belongs to a later segment than the one that starts at `point`.
    static bool isPast(const Vec3& target, const BorderPoint* point) {
        return nearestOnSegment(target, point[0].point, point[1].point) >= 1 ||
               distanceToSegment(target, point[1].point, point[2].point) <
                   distanceToSegment(target, point[0].point, point[1].point);
    }

    void add(const BorderPoint& lead, const BorderPoint& follow) {
        seam_.points[0].push_back(lead);
        seam_.points[1].push_back(follow);
        seam_.gap = std::max(seam_.gap, apart(lead, follow));
    }

    /// Where the sides differ, a shared chord can stray from one of them although each side's own would not.
    void addChecked(const BorderPoint& lead, const BorderPoint& follow, bool suspect, int depth = 0) {
        const BorderPoint lastLead = seam_.points[0].back();
        const BorderPoint lastFollow = seam_.points[1].back();
        const double gap = std::max(apart(lead, follow), apart(lastLead, lastFollow));
        if (depth < 5 && (suspect || std::max(gap, seam_.gap) > 0.03 * budget_.tolerance)) {
            const BorderPoint middle = leader_.halfway(lastLead, lead);
            const BorderPoint match = follower_.sampler.nearest(middle.point, lastFollow, follow, budget_.negligible());
            seam_.gap = std::max(seam_.gap, apart(middle, match));
            const Vec3 from = 0.5 * (lastLead.point + lastFollow.point);
            const Vec3 to = 0.5 * (lead.point + follow.point);
            const double error =
                std::max(distanceToSegment(middle.point, from, to), distanceToSegment(match.point, from, to));
            const double unavoidable = std::max(gap, apart(middle, match)) / 2;
            if (error > std::max(budget_.accepted(), unavoidable + 0.1 * budget_.tolerance) &&
                match.t != lastFollow.t && match.t != follow.t) {
                addChecked(middle, match, true, depth + 1);
                return addChecked(lead, follow, true, depth + 1);
            }
        }
        add(lead, follow);
    }

    /// `point` is one of `crowd` samples of the follower that the next segment would pass over.
    void adoptIfNeeded(const BorderPoint* point, const BorderPoint& nextLead, BorderPoint& nextFollow,
                       std::size_t crowd) {
        BorderPoint& lastFollow = seam_.points[1].back();
        const double room = std::min(apart(*point, lastFollow), apart(*point, nextFollow));
        if (point->forced && room <= 10 * budget_.negligible()) {
            const bool replacesLast = apart(*point, lastFollow) == room;
            if (!replacesLast || seam_.points[1].size() > 1) (replacesLast ? lastFollow : nextFollow) = *point;
            return;
        }
        const double spacing = std::min(apart(point[-1], *point), apart(*point, point[1]));
        const bool sparse = crowd > 1 && room > 0.4 * spacing;
        const bool strays = distanceToSegment(point->point, seam_.points[0].back().point, nextLead.point) >
                            budget_.accepted() + seam_.gap;
        if (!point->forced && !sparse && !strays) return;
        const BorderPoint match =
            leader_.sampler.nearest(point->point, seam_.points[0].back(), nextLead, budget_.negligible());
        if (match.t != seam_.points[0].back().t && match.t != nextLead.t) return addChecked(match, *point, false);
        seam_.gap = std::max(seam_.gap, apart(match, *point));
    }

    Party& leader_;
    Party& follower_;
    double reach_;
    const Budget& budget_;
    Seam seam_;
};

Vec3 pointAtShare(const Chain& chain, double share) {
    double left = 0;
    for (std::size_t i = 1; i < chain.size(); ++i) left += share * apart(chain[i - 1], chain[i]);
    for (std::size_t i = 1; i < chain.size(); ++i) {
        const double length = apart(chain[i - 1], chain[i]);
        if (left < length) return glm::mix(chain[i - 1].point, chain[i].point, left / length);
        left -= length;
    }
    return chain.back().point;
}

std::optional<Seam> joinChains(Party& a, const Chain& onA, Party& b, Chain onB, double reach, const Budget& budget) {
    double along = std::max(apart(onA.front(), onB.front()), apart(onA.back(), onB.back()));
    double against = std::max(apart(onA.front(), onB.back()), apart(onA.back(), onB.front()));
    if (std::min(along, against) > reach) return std::nullopt;
    if (std::max(along, against) <= reach) {
        // The ends of a closed or tiny edge cannot tell. Neighbours that look the same way run it in opposite senses.
        const Vec3 quarter = pointAtShare(onA, 0.25);
        along += glm::distance(quarter, pointAtShare(onB, 0.25));
        against += glm::distance(quarter, pointAtShare(onB, 0.75));
        (a.view.face.reversed == b.view.face.reversed ? along : against) *= 3;
    }
    if (against < along) std::reverse(onB.begin(), onB.end());
    if (onA.size() >= onB.size()) return SeamBuilder(a, b, reach, budget).build(onA, onB);
    return SeamBuilder(b, a, reach, budget).build(onB, onA);
}

/// The border's own ends, and the places where the other's ends meet it.
Chain cutsOf(Party& party, const Border& other, double reach, const Budget& budget) {
    Chain cuts{party.samples().front(), party.samples().back()};
    for (const bool last : {false, true}) {
        const Vec3& end = other.end(last).point;
        if (std::any_of(cuts.begin(), cuts.end(),
                        [&](const BorderPoint& cut) { return glm::distance(cut.point, end) <= reach; }))
            continue;
        if (const auto found = party.locate(end, reach, budget)) cuts.push_back(*found);
    }
    std::sort(cuts.begin(), cuts.end(), [](const BorderPoint& p, const BorderPoint& q) { return p.t < q.t; });
    return cuts;
}

/// A shared stretch starts and ends at ends of the borders, so two of those must touch the other, unless one is closed.
bool mayOverlap(const Border& a, const Border& b, double reach, const Budget& budget) {
    const Vec3* first = nullptr;
    for (const auto& [own, other] : {std::pair(&a, &b), std::pair(&b, &a)}) {
        for (const bool last : {false, true}) {
            const Vec3& end = own->end(last).point;
            if (!other->box.overlaps({end, end}, reach + budget.tolerance)) continue;
            if (apart(own->end(false), own->end(true)) <= reach ||
                (first != nullptr && glm::distance(*first, end) > reach))
                return true;
            if (first == nullptr) first = &end;
        }
    }
    return false;
}

}  // namespace

std::vector<Seam> findSeams(const BorderView& a, const BorderView& b, double reach, bool declared,
                            const Budget& budget) {
    const double partReach = std::min(reach, 0.25 * std::min(a.border.length, b.border.length));
    if (!declared && !mayOverlap(a.border, b.border, partReach, budget)) return {};
    Party first(a);
    Party second(b);
    std::vector<Seam> seams;
    if (auto whole =
            joinChains(first, first.samples(), second, second.samples(), declared ? reach : partReach, budget)) {
        seams.push_back(std::move(*whole));
        return seams;
    }
    const Chain cutsA = cutsOf(first, b.border, partReach, budget);
    const Chain cutsB = cutsOf(second, a.border, partReach, budget);
    for (std::size_t i = 1; i < cutsA.size() && cutsA.size() + cutsB.size() > 4; ++i) {
        const Chain onA = first.between(cutsA[i - 1], cutsA[i], 10 * budget.negligible());
        for (std::size_t k = 1; k < cutsB.size(); ++k) {
            auto part = joinChains(first, onA, second, second.between(cutsB[k - 1], cutsB[k], 10 * budget.negligible()),
                                   partReach, budget);
            if (part && part->points[0].front().t != part->points[0].back().t &&
                part->points[1].front().t != part->points[1].back().t)
                seams.push_back(std::move(*part));
        }
    }
    return seams;
}

}  // namespace deboor
