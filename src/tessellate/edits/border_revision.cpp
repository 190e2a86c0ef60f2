#include "tessellate/edits/border_revision.h"

#include <cmath>

#include "tessellate/trimmed/seams/seam_builder.h"

namespace deboor {
namespace {

/// A chord that spans more cells than this is halved, so that the band gets no fans where the shape is fine.
constexpr double kMostCellsOfAChord = 1.5;
/// A chord is measured in at least this many steps.
constexpr int kFewestChordSteps = 6;
/// Deep enough for one span of the largest net, and for the chords within that.
constexpr int kDeepestRevisedChord = 2 * meshing::kDeepestChord;

class BorderRevision {
public:
    BorderRevision(const Face& face, const Plan& plan, const Reach& reach, const Budget& budget, Border& border)
        : surface_(face.surface),
          plan_(plan),
          reach_(reach),
          budget_(budget),
          border_(border),
          sampler_(face, plan, border) {}

    void run(int index, AddedSamples& added) {
        const std::vector<BorderPoint>& old = border_.samples;
        samples_.assign(1, old.front());
        for (auto from = old.begin(), to = from + 1; to != old.end(); ++to) {
            if (!to->forced && added.contains({index, to->t})) continue;
            if (mayReach(*from, *to)) {
                for (auto dropped = from + 1; dropped != to; ++dropped) added.erase({index, dropped->t});
                samples_.back().point = sampler_.at(from->t, from->uv).point;
                const std::size_t first = samples_.size();
                addChordsTo({to->t, to->uv, sampler_.at(to->t, to->uv).point, to->forced}, 0);
                for (std::size_t i = first; i + 1 < samples_.size(); ++i) added.emplace(index, samples_[i].t);
                border_.straight = false;
            } else {
                samples_.insert(samples_.end(), from + 1, to + 1);
            }
            from = to;
        }
        border_.samples = std::move(samples_);
        border_.length = lengthOf(border_.samples);
        border_.box = {};
        for (const BorderPoint& sample : border_.samples) border_.box.add(sample.point);
    }

private:
    /// A curved trim is taken to stay within half a chord of each.
    bool mayReach(const BorderPoint& from, const BorderPoint& to) const {
        const Vec2 extent(plan_.lines[0].range().length(), plan_.lines[1].range().length());
        const Vec2 margin =
            sampler_.trim().isStraight() ? Vec2(0) : extent * glm::length((to.uv - from.uv) / extent) / 2.0;
        const Vec2 low = glm::min(from.uv, to.uv) - margin;
        const Vec2 high = glm::max(from.uv, to.uv) + margin;
        return touch({low.x, high.x}, reach_[0]) && touch({low.y, high.y}, reach_[1]);
    }

    /// From several points in each span that the chord passes.
    double errorOf(const BorderPoint& from, const BorderPoint& to) {
        int steps = 0;
        for (const Direction direction : kDirections) {
            const KnotVector& knots = surface_.knots(direction);
            const int passed = knots.findSpan(to.uv[axis(direction)]) - knots.findSpan(from.uv[axis(direction)]);
            steps += std::abs(passed) * (knots.degree() + 1);
        }
        steps += kFewestChordSteps;
        double error = 0;
        for (int i = 1; i < steps && error <= budget_.accepted(); ++i) {
            const Vec3 point = sampler_.at(Interval{from.t, to.t}.at(1.0 * i / steps)).point;
            error = std::max(error, distanceToSegment(point, from.point, to.point));
        }
        return error;
    }

    void addChordsTo(const BorderPoint& to, int depth) {
        const BorderPoint from = samples_.back();
        const double middle = Interval{from.t, to.t}.at(0.5);
        const bool canHalve = depth < kDeepestRevisedChord && middle > from.t && middle < to.t;
        const Vec2 cells = glm::abs(plan_.coordinatesOf(to.uv) - plan_.coordinatesOf(from.uv));
        if (!canHalve || std::max(cells.x, cells.y) <= kMostCellsOfAChord) {
            const double error = errorOf(from, to);
            // A chord that sags by s over the length l has turned by 8 s / l.
            const double forAngle = meshing::kMostTurnOnLines * budget_.angle * apart(from, to) / 8;
            if (!canHalve || error <= std::clamp(forAngle, budget_.worthwhile(), budget_.accepted())) {
                border_.error = std::max(border_.error, error);
                return samples_.push_back(to);
            }
        }
        addChordsTo(sampler_.at(middle), depth + 1);
        addChordsTo(to, depth + 1);
    }

    const Surface& surface_;
    const Plan& plan_;
    const Reach& reach_;
    const Budget& budget_;
    Border& border_;
    BorderSampler sampler_;
    std::vector<BorderPoint> samples_;
};

}  // namespace

void reviseBorders(const Face& face, const Plan& plan, const Reach& reach, const Budget& budget,
                   std::vector<Border>& borders, AddedSamples& added) {
    for (int i = 0; i < std::ssize(borders); ++i) BorderRevision(face, plan, reach, budget, borders[i]).run(i, added);
}

}  // namespace deboor
