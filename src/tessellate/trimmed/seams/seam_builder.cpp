#include "tessellate/trimmed/seams/seam_builder.h"

#include <cmath>

namespace deboor {
namespace {

double squaredApart(const BorderPoint& a, const BorderPoint& b) {
    return glm::dot(a.point - b.point, a.point - b.point);
}

/// Builds a seam on the samples of the finer side, the leader, and adds those that the other side, the follower,
/// cannot do without.
class SeamBuilder {
public:
    SeamBuilder(Party& leader, Party& follower, double reach, double precision, const Budget& budget)
        : leader_(leader), follower_(follower), reach_(reach), precision_(precision), budget_(budget) {
        seam_.sides = {leader.view().id, follower.view().id};
    }

    /// The two chains run the same way in space.
    std::optional<Seam> build(const Chain& lead, Chain follow) {
        if (sampledAlike(lead, follow)) {
            seam_.points[0] = lead;
            seam_.points[1] = std::move(follow);
            seam_.error = std::max(leader_.border().error, follower_.border().error) + seam_.gap / 2;
        } else {
            matchSamples(lead, follow);
            if (seam_.gap > reach_) matchParameters(lead, follow);
        }
        return seam_.gap <= reach_ ? std::optional(std::move(seam_)) : std::nullopt;
    }

private:
    /// Whether both sides have chosen the same points, as those of a straight edge or a circle mostly have.
    bool sampledAlike(const Chain& lead, const Chain& follow) {
        const bool straight = leader_.border().straight && follower_.border().straight;
        if (lead.size() != follow.size() || (lead.size() == 2 && !straight)) return false;
        double squared = 0;
        for (std::size_t i = 0; i < lead.size(); ++i) squared = std::max(squared, squaredApart(lead[i], follow[i]));
        // Two curves through the same few points can still part between them, by as much as each strays from a chord.
        if (!straight && (squared > precision_ * precision_ || !isDeclared())) return false;
        seam_.gap = std::sqrt(squared);
        return true;
    }

    bool isDeclared() const {
        const int edge = leader_.border().trim.edge;
        return edge >= 0 && edge == follower_.border().trim.edge;
    }

    void matchSamples(const Chain& lead, const Chain& follow) {
        for (Chain& points : seam_.points) points.reserve(lead.size());
        add(lead.front(), follow.front());
        const double sense = follow.back().t > follow.front().t ? 1 : -1;
        std::size_t segment = 0;
        std::size_t passed = 1;
        for (std::size_t i = 1; i < lead.size() && seam_.gap <= reach_; ++i) {
            BorderPoint match = follow.back();
            if (i + 1 < lead.size()) {
                match = footOn(follow, segment, lead[i].point);
                if (!(sense * (match.t - seam_.points[1].back().t) > 0 && sense * (follow.back().t - match.t) > 0)) {
                    const std::optional<BorderPoint> inOrder = squeezeIn(lead[i], lead.back(), follow, match);
                    if (!inOrder) continue;
                    match = *inOrder;
                }
            }
            const std::size_t first = passed;
            while (passed + 1 < follow.size() && sense * (follow[passed].t - match.t) < 0) ++passed;
            for (std::size_t k = first; k < passed; ++k) adoptIfNeeded(&follow[k], lead[i], match, passed - first);
            addChecked(lead[i], match, lead.size() == 2);
        }
    }

    /// The search for feet goes astray on an edge that doubles back or loops. If both sides run along it at the same
    /// pace, as those of patches cut from one net do, their parameters say which points belong together.
    void matchParameters(const Chain& lead, const Chain& follow) {
        const Interval ofLead{lead.front().t, lead.back().t};
        const Interval ofFollow{follow.front().t, follow.back().t};
        const auto leadAt = [&](double share) { return leader_.sampler().at(ofLead.min + share * ofLead.length()); };
        const auto followAt = [&](double share) {
            return follower_.sampler().at(ofFollow.min + share * ofFollow.length());
        };
        seam_ = {seam_.sides};
        add(lead.front(), follow.front());
        double reached = 0;
        for (std::size_t i = 1, k = 1; i < lead.size() && k < follow.size() && seam_.gap <= reach_;) {
            const double leadShare = ofLead.fractionOf(lead[i].t);
            const double followShare = ofFollow.fractionOf(follow[k].t);
            const bool atOneKink = lead[i].forced && follow[k].forced && apart(lead[i], follow[k]) <= precision_;
            const bool together = (atOneKink || std::abs(leadShare - followShare) <= meshing::kSamePace) &&
                                  (i + 1 == lead.size()) == (k + 1 == follow.size());
            const bool leadIsNext = k + 1 == follow.size() || (i + 1 < lead.size() && leadShare < followShare);
            const double share = leadIsNext ? leadShare : followShare;
            seam_.gap = std::max(seam_.gap, apart(leadAt((reached + share) / 2), followAt((reached + share) / 2)));
            const BorderPoint onLead = together || leadIsNext ? lead[i++] : leadAt(share);
            const BorderPoint onFollow = together || !leadIsNext ? follow[k++] : followAt(share);
            add(onLead, onFollow);
            reached = share;
        }
        seam_.error = std::max(leader_.border().error, follower_.border().error) + seam_.gap / 2;
    }

    /// The follower's point nearest to the target, from this segment on. `segment` moves on to where it lies.
    BorderPoint footOn(const Chain& follow, std::size_t& segment, const Vec3& target) {
        while (segment + 2 < follow.size() && isPast(target, &follow[segment])) ++segment;
        BorderPoint foot = follower_.sampler().nearest(target, follow[segment], follow[segment + 1], precision_);
        // A curve that stalls or doubles back can hold the walk up, so a poor foot gets a look further on.
        const double good = std::max(budget_.noticeableGap(), 2 * seam_.gap);
        const std::size_t end = std::min(follow.size() - 1, segment + meshing::kSegmentsAhead);
        for (std::size_t ahead = segment + 1; ahead < end && glm::distance(foot.point, target) > good; ++ahead) {
            const double miss = glm::distance(foot.point, target);
            if (2 * distanceToSegment(target, follow[ahead].point, follow[ahead + 1].point) > miss) continue;
            const BorderPoint other = follower_.sampler().nearest(target, follow[ahead], follow[ahead + 1], precision_);
            if (2 * glm::distance(other.point, target) > miss) continue;
            foot = other;
            segment = ahead;
        }
        return foot;
    }

    /// Feet fall out of order where the leader's samples crowd, and on an edge no longer than its gap. This gives a
    /// match just after the last one, or just before the end; or nothing if the seam can do without the sample.
    std::optional<BorderPoint> squeezeIn(const BorderPoint& lead, const BorderPoint& leadEnd, const Chain& follow,
                                         const BorderPoint& foot) {
        const bool atEnd = foot.t == follow.back().t;
        const double room = apart(lead, atEnd ? leadEnd : seam_.points[0].back());
        if (!lead.forced && room <= 2 * precision_) return std::nullopt;
        const BorderPoint& from = atEnd ? follow.back() : seam_.points[1].back();
        const BorderPoint& to = atEnd ? seam_.points[1].back() : follow.back();
        for (double share = 0.5; share > meshing::kOnALine; share /= 2) {
            const BorderPoint match = follower_.sampler().at(from.t + share * (to.t - from.t));
            if (match.t == from.t || match.t == to.t) break;
            if (apart(match, from) <= room + precision_) return match;
        }
        return std::nullopt;
    }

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
        double error = leader_.border().error + gap / 2;
        if (suspect || std::max(gap, seam_.gap) > budget_.noticeableGap()) {
            const BorderPoint middle = leader_.sampler().at((lastLead.t + lead.t) / 2);
            const BorderPoint match = follower_.sampler().nearest(middle.point, lastFollow, follow, precision_);
            seam_.gap = std::max(seam_.gap, apart(middle, match));
            const Vec3 from = 0.5 * (lastLead.point + lastFollow.point);
            const Vec3 to = 0.5 * (lead.point + follow.point);
            const double unavoidable = std::max(gap, apart(middle, match)) / 2;
            error = std::max(
                {distanceToSegment(middle.point, from, to), distanceToSegment(match.point, from, to), unavoidable});
            if (error > std::max(budget_.accepted(), unavoidable + budget_.worthwhile()) &&
                depth < meshing::kDeepestSharedChord && match.t != lastFollow.t && match.t != follow.t) {
                addChecked(middle, match, true, depth + 1);
                return addChecked(lead, follow, true, depth + 1);
            }
        }
        seam_.error = std::max(seam_.error, error);
        add(lead, follow);
    }

    /// `point` is one of `crowd` samples of the follower that the next segment would pass over.
    void adoptIfNeeded(const BorderPoint* point, const BorderPoint& nextLead, BorderPoint& nextFollow,
                       std::size_t crowd) {
        BorderPoint& lastFollow = seam_.points[1].back();
        if (point->forced) {
            const bool replacesLast = apart(*point, lastFollow) < apart(*point, nextFollow);
            if (apart(*point, replacesLast ? lastFollow : nextFollow) <= budget_.crowding()) {
                if (!replacesLast || seam_.points[1].size() > 1) (replacesLast ? lastFollow : nextFollow) = *point;
                return;
            }
        } else {
            const bool sparse =
                crowd > 1 && std::min(apart(*point, lastFollow), apart(*point, nextFollow)) >
                                 meshing::kSparseRoom * std::min(apart(point[-1], *point), apart(*point, point[1]));
            if (!sparse && distanceToSegment(point->point, seam_.points[0].back().point, nextLead.point) <=
                               budget_.accepted() + seam_.gap)
                return;
        }
        const BorderPoint match = leader_.sampler().nearest(point->point, seam_.points[0].back(), nextLead, precision_);
        if (match.t != seam_.points[0].back().t && match.t != nextLead.t) return addChecked(match, *point, false);
        seam_.gap = std::max(seam_.gap, apart(match, *point));
    }

    Party& leader_;
    Party& follower_;
    double reach_;
    double precision_;
    const Budget& budget_;
    Seam seam_;
};

}  // namespace

double lengthOf(const Chain& chain) {
    double length = 0;
    for (std::size_t i = 1; i < chain.size(); ++i) length += apart(chain[i - 1], chain[i]);
    return length;
}

Vec3 pointAtShare(const Chain& chain, double share) {
    double left = share * lengthOf(chain);
    for (std::size_t i = 1; i < chain.size(); ++i) {
        const double length = apart(chain[i - 1], chain[i]);
        if (left < length) return glm::mix(chain[i - 1].point, chain[i].point, left / length);
        left -= length;
    }
    return chain.back().point;
}

Chain Party::between(const BorderPoint& from, const BorderPoint& to, double crowding) const {
    if (from.t == samples().front().t && to.t == samples().back().t) return samples();
    Chain chain{from};
    for (auto point = border().after(from.t); point != samples().end() && point->t < to.t; ++point) {
        if (std::min(apart(*point, from), apart(*point, to)) > crowding) chain.push_back(*point);
    }
    chain.push_back(to);
    return chain;
}

std::optional<BorderPoint> Party::locate(const Vec3& target, double reach, double precision) {
    // The border can lie off its chords by its error, which is measured and so gets room to spare.
    const double sag = 2 * border().error;
    if (!border().box.overlaps({target, target}, reach + sag)) return std::nullopt;
    std::optional<BorderPoint> nearest;
    for (const BorderPoint* point = samples().data(); point != &samples().back(); ++point) {
        if (distanceToSegment(target, point[0].point, point[1].point) > reach + sag) continue;
        const BorderPoint found = sampler().nearest(target, point[0], point[1], precision);
        if (const double distance = glm::distance(found.point, target); distance <= reach) {
            reach = distance;
            nearest = found;
        }
    }
    return nearest;
}

Alignment alignmentOf(const Party& a, const Chain& onA, const Party& b, const Chain& onB, double reach) {
    const double endsAlong =
        std::sqrt(std::max(squaredApart(onA.front(), onB.front()), squaredApart(onA.back(), onB.back())));
    const double endsAgainst =
        std::sqrt(std::max(squaredApart(onA.front(), onB.back()), squaredApart(onA.back(), onB.front())));
    bool against = endsAgainst < endsAlong;
    if (std::max(endsAlong, endsAgainst) <= reach) {
        // Neighbours that look the same way run along their edge in opposite senses.
        const bool expected = a.view().face.reversed == b.view().face.reversed;
        const Vec3 quarter = pointAtShare(onA, 0.25);
        double along = endsAlong + glm::distance(quarter, pointAtShare(onB, 0.25));
        double opposite = endsAgainst + glm::distance(quarter, pointAtShare(onB, 0.75));
        (expected ? along : opposite) *= meshing::kFavourForOpposite;
        // An edge that is no longer than its gap has no shape to go by.
        const bool shapeless =
            std::min(a.border().length, b.border().length) <= std::max(a.border().slack, b.border().slack);
        against = shapeless || along == opposite ? expected : opposite < along;
    }
    return {against, against ? endsAgainst : endsAlong};
}

std::optional<Seam> joinChains(Party& a, const Chain& onA, Party& b, const Chain& onB, bool against, double reach,
                               double precision, const Budget& budget) {
    const bool aLeads = onA.size() >= onB.size();
    const Chain& follow = aLeads ? onB : onA;
    return SeamBuilder(aLeads ? a : b, aLeads ? b : a, reach, precision, budget)
        .build(aLeads ? onA : onB, against ? Chain(follow.rbegin(), follow.rend()) : follow);
}

}  // namespace deboor
