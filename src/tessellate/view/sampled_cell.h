#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "tessellate/trimmed/sampler.h"
#include "tessellate/view/view_tolerances.h"

namespace deboor {

using CellRanges = std::array<Interval, 2>;

/// How far the triangles of a cell stray, and the line that would help most.
struct CellFault {
    double error = 0;
    int axis = 0;
    std::optional<double> knot;
};

/// A cell's surface at its corners and thirds.
class SampledCell {
public:
    static constexpr int kSteps = 3;

    SampledCell(SurfaceSampler& sampler, const CellRanges& cell) {
        for (int i = 0; i <= kSteps; ++i) {
            for (int j = 0; j <= kSteps; ++j) {
                const Tangents at = sampler.tangents({cell[0].at(shareOf(i)), cell[1].at(shareOf(j))},
                                                     i == kSteps ? Side::Before : Side::After,
                                                     j == kSteps ? Side::Before : Side::After);
                points_[indexOf(i, j)] = at.point;
                const Vec3 area = glm::cross(at.du, at.dv);
                normals_[indexOf(i, j)] = std::isnormal(glm::length(area)) ? glm::normalize(area) : Vec3(0);
            }
        }
    }

    static double shareOf(int step) { return 1.0 * step / kSteps; }
    std::span<const Vec3> points() const { return points_; }

    Vec2 lengths() const {
        Vec2 longest(0);
        for (int k = 0; k <= kSteps; ++k) {
            longest =
                glm::max(longest, Vec2(glm::distance(at(0, k), at(1, k)) + glm::distance(at(1, k), at(kSteps, k)),
                                       glm::distance(at(k, 0), at(k, 1)) + glm::distance(at(k, 1), at(k, kSteps))));
        }
        return longest;
    }

    /// Whether one of its two sides along this axis is a point, as at a pole.
    bool hasCollapsedSide(int axis) const {
        constexpr double kShareOfTheOther = 1e-6;
        const auto sideAt = [&](int k) {
            return axis == 0 ? glm::distance(at(0, k), at(1, k)) : glm::distance(at(k, 0), at(k, 1));
        };
        return std::min(sideAt(0), sideAt(kSteps)) < kShareOfTheOther * std::max(sideAt(0), sideAt(kSteps));
    }

    /// The point of the triangles at these shares of the cell, for either diagonal.
    std::array<Vec3, 2> onTriangles(Vec2 share) const {
        const Vec3 twist = at(0, 0) + at(kSteps, kSteps) - at(0, kSteps) - at(kSteps, 0);
        const Vec3 flat = at(0, 0) + share.x * (at(kSteps, 0) - at(0, 0)) + share.y * (at(0, kSteps) - at(0, 0));
        return {flat + std::min(share.x, share.y) * twist, flat + std::max(share.x + share.y - 1, 0.0) * twist};
    }

    CellFault faultOfShape() const {
        constexpr double kShareOfABend = 0.2;
        const Vec2 sides = lengths();
        Vec2 bends(0);
        double worst = 0;
        for (int i = 0; i <= kSteps; ++i) {
            for (int j = 0; j <= kSteps; ++j) {
                if (i % kSteps != 0) bends.x = std::max(bends.x, strayOfChord({i, j}, 0, sides.y));
                if (j % kSteps != 0) bends.y = std::max(bends.y, strayOfChord({i, j}, 1, sides.x));
                for (const Vec3& point : onTriangles({shareOf(i), shareOf(j)}))
                    worst = std::max(worst, std::abs(glm::dot(at(i, j) - point, normals_[indexOf(i, j)])));
            }
        }
        worst = std::max({worst, bends.x, bends.y});
        // What neither bend explains is twist, and shorter sides mend that.
        const Vec2 need = std::max(bends.x, bends.y) > kShareOfABend * worst ? bends : sides;
        return {viewing::kHeightOverThirds * worst, need.x >= need.y ? 0 : 1};
    }

private:
    static int indexOf(int i, int j) { return i * (kSteps + 1) + j; }
    const Vec3& at(int i, int j) const { return points_[indexOf(i, j)]; }

    /// How far the chord across the cell along this axis lies from the surface, beside a sample. A chord may slide
    /// within the surface, but only until that bends away, as at a thin edge, or for the `width` of the cell.
    double strayOfChord(glm::ivec2 sample, int axis, double width) const {
        const auto moved = [&](int along, int to) {
            glm::ivec2 other = sample;
            other[along] = to;
            return indexOf(other.x, other.y);
        };
        const int here = indexOf(sample.x, sample.y);
        const int beside = moved(1 - axis, sample[1 - axis] == 0 ? 1 : sample[1 - axis] - 1);
        const Vec3& from = points_[moved(axis, 0)];
        const Vec3& to = points_[moved(axis, kSteps)];
        const Vec3 miss = points_[here] - glm::mix(from, to, nearestOnSegment(points_[here], from, to));
        const double height = glm::dot(miss, normals_[here]);
        const double slide = glm::length(miss - height * normals_[here]);
        const double step = glm::distance(points_[here], points_[beside]);
        const double turn = glm::distance(normals_[here], normals_[beside]);
        const double bentAway = turn * slide < 2 * step ? turn * slide * slide / (2 * step) : slide;
        return std::max(std::abs(height) + bentAway, slide - width);
    }

    static constexpr int kCount = (kSteps + 1) * (kSteps + 1);
    std::array<Vec3, kCount> points_{};
    std::array<Vec3, kCount> normals_{};
};

}  // namespace deboor
