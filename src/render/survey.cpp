#include "render/survey.h"

#include <cmath>

#include "model/trims.h"
#include "spline/derivatives.h"
#include "spline/differential.h"

namespace deboor {
namespace {

constexpr int kSurveySamples = 2048;
constexpr int kMostSurveyedFaces = 256;

/// Values, each with the area that it stands for.
class AreaHistogram {
public:
    void add(double value, double area) {
        if (!std::isfinite(value) || !(area > 0)) return;
        entries_.emplace_back(value, area);
        total_ += area;
    }

    double percentile(double share, double otherwise) {
        std::sort(entries_.begin(), entries_.end());
        double below = 0;
        for (const auto& [value, area] : entries_) {
            below += area;
            if (below >= share * total_) return value;
        }
        return otherwise;
    }

private:
    std::vector<std::pair<double, double>> entries_;
    double total_ = 0;
};

}  // namespace

Survey surveyOf(const Document& document) {
    std::vector<const Face*> faces;
    for (int i = 0; i < document.size(); ++i) {
        if (document[i].face() != nullptr && document[i].attributes.visible) faces.push_back(document[i].face());
    }
    const double diagonal = boundsOf(document).diagonal();
    const double size = diagonal > 0 ? diagonal : 1;
    const std::size_t count = std::min<std::size_t>(faces.size(), kMostSurveyedFaces);
    AreaHistogram gaussian;
    AreaHistogram mean;
    AreaHistogram radius;
    for (std::size_t i = 0; i < count; ++i) {
        const Face& face = *faces[i * faces.size() / count];
        const TrimRegion region(face);
        const Interval inU = face.surface.u().domain();
        const Interval inV = face.surface.v().domain();
        for (std::size_t k = 0; k < kSurveySamples / count; ++k) {
            // Steps of the plastic number never fall into step with the knots.
            const Vec2 place = glm::fract(0.5 + static_cast<double>(k) * Vec2(0.7548776662466927, 0.5698402909980532));
            const Vec2 uv(inU.at(place.x), inV.at(place.y));
            if (!region.contains(uv)) continue;
            const Curvature bend = curvature(face.surface, uv.x, uv.y);
            const double tightest = std::max(std::abs(bend.max), std::abs(bend.min));
            if (tightest * size < 1e-4) continue;
            const Jet jet = jetAt(face.surface, uv.x, uv.y, 1);
            const double area = glm::length(glm::cross(jet.du * inU.length(), jet.dv * inV.length()));
            if (std::abs(bend.gaussian) > 1e-4 * tightest * tightest) gaussian.add(std::abs(bend.gaussian), area);
            mean.add(std::abs(bend.mean), area);
            radius.add(1 / tightest, area);
        }
    }
    // On a developable or a minimal surface, a narrower range would show only the rounding of floats.
    const double tight = 1 / radius.percentile(0.05, size);
    return {size, std::max(gaussian.percentile(0.85, tight * tight), 1e-3 * tight * tight),
            std::max(mean.percentile(0.85, tight), 1e-2 * tight),
            std::min(radius.percentile(0.95, size), 4 * radius.percentile(0.5, size))};
}

}  // namespace deboor
