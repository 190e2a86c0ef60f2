#include "tessellate/edits/band_survey.h"

#include "tessellate/grid/lattice_nodes.h"

namespace deboor {
namespace {

/// Twice as dense as for a cell, since these samples do not lie where a triangle's error peaks.
std::vector<double> samplesOfMovedSpans(const KnotVector& knots, const std::vector<bool>& moved) {
    const int steps = 2 * (knots.degree() + 1);
    std::vector<double> samples;
    for (int span = 0; span < std::ssize(moved); ++span) {
        for (int i = 0; moved[span] && knots[span] < knots[span + 1] && i < steps; ++i)
            samples.push_back(Interval{knots[span], knots[span + 1]}.at(1.0 * i / steps));
    }
    return samples;
}

std::span<const double> samplesBetween(const std::vector<double>& samples, double low, double high) {
    const auto first = std::upper_bound(samples.begin(), samples.end(), low);
    return {first, std::lower_bound(first, samples.end(), high)};
}

class BandSurveyor {
public:
    BandSurveyor(const Surface& surface, const FaceLayout& layout, const MovedSpans& moved)
        : layout_(layout),
          nodeCount_(layout.lattice.vertexCount()),
          sampler_(surface),
          samples_{samplesOfMovedSpans(surface.u(), moved[0]), samplesOfMovedSpans(surface.v(), moved[1])} {}

    /// The triangle's largest height over the surface at any sample within it, and where that is.
    std::pair<double, Vec2> worstOf(const glm::uvec3& corners) {
        const std::array uv{parametersOfVertex(layout_, corners.x), parametersOfVertex(layout_, corners.y),
                            parametersOfVertex(layout_, corners.z)};
        const Vec2 low = glm::min(uv[0], glm::min(uv[1], uv[2]));
        const Vec2 high = glm::max(uv[0], glm::max(uv[1], uv[2]));
        const std::span<const double> inU = samplesBetween(samples_[0], low.x, high.x);
        const std::span<const double> inV = samplesBetween(samples_[1], low.y, high.y);
        const double twiceArea = cross2(uv[1] - uv[0], uv[2] - uv[0]);
        std::pair<double, Vec2> worst{0, low};
        if (inU.empty() || inV.empty() || !(twiceArea > 0)) return worst;
        std::array<Vec3, 3> points;
        for (int i = 0; i < 3; ++i)
            points[i] =
                corners[i] < nodeCount_ ? sampler_.point(uv[i]) : layout_.loose[corners[i] - nodeCount_].position;
        for (const double u : inU) {
            for (const double v : inV) {
                const Vec2 at(u, v);
                const double b = cross2(at - uv[0], uv[2] - uv[0]) / twiceArea;
                const double c = cross2(uv[1] - uv[0], at - uv[0]) / twiceArea;
                if (b < 0 || c < 0 || b + c > 1) continue;
                const Tangents truth = sampler_.tangents(at);
                const Vec3 miss = points[0] - truth.point + b * (points[1] - points[0]) + c * (points[2] - points[0]);
                const Vec3 up = glm::cross(truth.du, truth.dv);
                if (const double height = std::abs(glm::dot(miss, up)) / glm::length(up); height > worst.first)
                    worst = {height, at};
            }
        }
        return worst;
    }

private:
    const FaceLayout& layout_;
    std::uint32_t nodeCount_;
    SurfaceSampler sampler_;
    std::array<std::vector<double>, 2> samples_;
};

}  // namespace

BandSurvey surveyBand(const Surface& surface, const FaceLayout& layout, const MovedSpans& moved, double limit) {
    BandSurveyor surveyor(surface, layout, moved);
    BandSurvey survey;
    for (const glm::uvec3& corners : layout.triangles) {
        const auto [height, place] = surveyor.worstOf(corners);
        if (height > limit) {
            survey.tooFar.push_back(place);
        } else {
            survey.worstOfTheRest = std::max(survey.worstOfTheRest, height);
        }
    }
    return survey;
}

}  // namespace deboor
