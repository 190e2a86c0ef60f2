#include "support/face_measures.h"

#include <map>

#include "model/trims.h"
#include "spline/de_boor.h"
#include "spline/derivatives.h"
#include "spline/projection.h"

namespace deboor::test {
namespace {

/// Gauss's rule of four points on each stretch.
template <typename Integrand>
Vec2 integralOver(const std::vector<double>& cuts, Integrand integrand) {
    constexpr std::pair<double, double> kRule[] = {{0.3399810435848563, 0.6521451548625461},
                                                   {0.8611363115940526, 0.3478548451374538}};
    Vec2 sum(0);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        const double middle = (cuts[i - 1] + cuts[i]) / 2;
        const double half = (cuts[i] - cuts[i - 1]) / 2;
        for (const auto& [node, weight] : kRule)
            sum += half * weight * (integrand(middle - half * node) + integrand(middle + half * node));
    }
    return sum;
}

std::vector<double> cutsOf(const KnotVector& knots, int atLeast) {
    return spanSamples(knots, atLeast / static_cast<int>(knots.breakpoints().size() - 1) + 1, 4096);
}

Vec2 heldIn(const Surface& surface, Vec2 uv) {
    return {surface.u().domain().clamp(uv.x), surface.v().domain().clamp(uv.y)};
}

struct TrimOnFace {
    const Surface* surface;
    const Trim* trim;

    Vec3 at(double share) const {
        const Vec2 uv = heldIn(*surface, evaluate(trim->curve, trim->curve.domain().at(share)));
        return evaluate(*surface, uv.x, uv.y);
    }
    double distanceTo(const Vec3& point) const {
        constexpr int kSamples = 48;
        const auto miss = [&](double share) { return glm::distance(at(share), point); };
        std::vector<double> misses;
        for (int i = 0; i <= kSamples; ++i) misses.push_back(miss(1.0 * i / kSamples));
        double least = kInfinity;
        for (int i = 0; i <= kSamples; ++i) {
            const int before = std::max(i - 1, 0);
            const int after = std::min(i + 1, kSamples);
            if (misses[i] > misses[before] || misses[i] > misses[after]) continue;
            Interval around{1.0 * before / kSamples, 1.0 * after / kSamples};
            for (int n = 0; n < 32; ++n) {
                const Interval inner{around.at(0.49), around.at(0.51)};
                around = miss(inner.min) > miss(inner.max) ? Interval{inner.min, around.max}
                                                           : Interval{around.min, inner.max};
            }
            least = std::min(least, miss(around.min));
        }
        return least;
    }
};

}  // namespace

FaceIntegrals integrate(const Document& document) {
    FaceIntegrals total;
    const Vec3 centre = boundsOf(document).centre();
    for (int i = 0; i < document.size(); ++i) {
        const Face* face = document[i].face();
        if (face == nullptr) continue;
        const Surface& surface = face->surface;
        const std::vector<double> cutsInU = cutsOf(surface.u(), 4);
        const auto upTo = [&](Vec2 uv) {
            std::vector<double> cuts(cutsInU.begin(), std::lower_bound(cutsInU.begin(), cutsInU.end(), uv.x));
            cuts.push_back(uv.x);
            return integralOver(cuts, [&](double u) {
                const Jet jet = jetAt(surface, u, uv.y, 1);
                const Vec3 across = glm::cross(jet.du, jet.dv);
                return Vec2(glm::length(across), glm::dot(jet.point - centre, across) / 3);
            });
        };
        for (const Loop& loop : face->loops.empty() ? std::vector<Loop>{domainLoop(surface)} : face->loops) {
            for (const Trim& trim : loop) {
                const Vec2 part =
                    integralOver(cutsOf(trim.curve.knots(), 2 * std::max(surface.columns(), 6)), [&](double t) {
                        const std::vector<Vec3> along = derivatives(trim.curve, t, 1);
                        return along[1].y == 0 ? Vec2(0) : along[1].y * upTo(heldIn(surface, along[0]));
                    });
                total.area += part.x;
                total.volume += face->reversed ? -part.y : part.y;
            }
        }
    }
    return total;
}

EdgeSurvey surveyEdges(const Document& document) {
    EdgeSurvey survey;
    std::map<int, std::vector<TrimOnFace>> edges;
    const double noise = 1e-6 * boundsOf(document).diagonal();
    for (int i = 0; i < document.size(); ++i) {
        const Face* face = document[i].face();
        if (face == nullptr) continue;
        const Vec2 size(face->surface.u().domain().length(), face->surface.v().domain().length());
        for (const Loop& loop : face->loops) {
            for (const Vec2 uv : polygonOf(loop))
                survey.overhang = std::max(survey.overhang, glm::length((uv - heldIn(face->surface, uv)) / size));
            for (std::size_t k = 0; k < loop.size(); ++k) {
                if (loop[k].curve.points().back().position != loop[(k + 1) % loop.size()].curve.point(0).position)
                    ++survey.openLoops;
                const TrimOnFace side{&face->surface, &loop[k]};
                if (loop[k].edge >= 0 || glm::distance(side.at(0), side.at(0.5)) > noise)
                    edges[loop[k].edge].push_back(side);
            }
        }
    }
    for (const auto& [edge, sides] : edges) {
        if (edge < 0 || sides.size() != 2) {
            survey.unpairedTrims += static_cast<int>(sides.size());
            continue;
        }
        for (const double share : {0.0, 0.13, 0.37, 0.58, 0.91, 1.0}) {
            const double gap = sides[1].distanceTo(sides[0].at(share));
            survey.widestGap = std::max(survey.widestGap, gap);
            survey.widestExcess = std::max(survey.widestExcess, gap - 2 * sides[0].trim->gap);
        }
    }
    return survey;
}

}  // namespace deboor::test
