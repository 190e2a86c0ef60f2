#include "tessellate/surroundings.h"

#include <cmath>
#include <tuple>

namespace deboor {

Surroundings::Surroundings(const Shell& shell, int index, double tolerance) : boundary(boundaryOf(shell, index)) {
    const ShellFace& face = shell[index];
    report = {.error = face.plan.error, .capped = face.plan.capped && face.plan.error > tolerance};
    double squaredShift = 0;
    double worstChord = 0;
    for (const BoundaryVertex& vertex : boundary) {
        const Vec3 shift = vertex.position - vertex.onSurface;
        squaredShift = std::max(squaredShift, glm::dot(shift, shift));
        worstChord = std::max(worstChord, vertex.error);
    }
    report.error = std::max({report.error, worstChord, std::sqrt(squaredShift)});
    // The error of a seam is at least half of its gap.
    for (std::size_t i = 0; 2 * worstChord >= tolerance && i < face.claims.size(); ++i) {
        report.capped = report.capped || face.borders[i].error > tolerance;
        for (const Claim& claim : face.claims[i]) {
            if (claim.side == 1 || claim.seam->gap <= tolerance) continue;
            ++report.wideSeams;
            if (claim.seam->gap <= report.widestGap) continue;
            report.widestGap = claim.seam->gap;
            report.acrossWidest = claim.seam->sides[1].face;
        }
    }
}

FaceReport Surroundings::reportWith(const TrimmedLayout& made) const {
    FaceReport whole = report;
    whole.error = std::max(report.error, made.error);
    whole.capped = report.capped || made.capped;
    whole.cornerShift = made.cornerShift;
    whole.empty = made.layout.triangleCount() == 0;
    return whole;
}

bool Surroundings::isLike(const Surroundings& other) const {
    const auto fieldsOf = [](const BoundaryVertex& v) {
        return std::tie(v.uv, v.position, v.onSurface, v.next, v.neighbour, v.error, v.sealed);
    };
    return report == other.report && std::ranges::equal(boundary, other.boundary, {}, fieldsOf, fieldsOf);
}

}  // namespace deboor
