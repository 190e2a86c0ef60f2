#include "tessellate/mesh_report.h"

#include <fmt/format.h>

namespace deboor {

void MeshReport::set(int object, const FaceReport& report) {
    double error = report.error;
    for (std::size_t node = errors_.size() / 2 + object; node >= 1 && errors_[node] != error; node /= 2) {
        errors_[node] = error;
        if (node > 1) error = std::max(error, errors_[node ^ 1U]);
    }
    if (report.capped || report.empty || report.wideSeams > 0 || report.cornerShift > 0) {
        troubled_[object] = report;
    } else {
        troubled_.erase(object);
    }
}

void MeshReport::raiseError(int object, double error) {
    for (std::size_t node = errors_.size() / 2 + object; node >= 1 && errors_[node] < error; node /= 2)
        errors_[node] = error;
}

std::vector<std::string> MeshReport::warnings(double tolerance, const std::function<int(int)>& numberOf) const {
    int wideSeams = 0;
    int capped = 0;
    int shifted = 0;
    int empty = 0;
    int widest = -1;
    int worstCapped = -1;
    int mostShifted = -1;
    int firstEmpty = -1;
    for (const auto& [object, report] : troubled_) {
        if (report.wideSeams > 0 && (widest < 0 || report.widestGap > troubled_.at(widest).widestGap)) widest = object;
        if (report.capped && (worstCapped < 0 || report.error > troubled_.at(worstCapped).error)) worstCapped = object;
        if (report.cornerShift > (mostShifted < 0 ? 0 : troubled_.at(mostShifted).cornerShift)) mostShifted = object;
        if (report.empty && firstEmpty < 0) firstEmpty = object;
        wideSeams += report.wideSeams;
        capped += report.capped ? 1 : 0;
        shifted += report.cornerShift > 0 ? 1 : 0;
        empty += report.empty ? 1 : 0;
    }
    std::vector<std::string> warnings;
    if (wideSeams > 0) {
        const FaceReport& report = troubled_.at(widest);
        warnings.push_back(fmt::format(
            "on {} of the edges that the file joins, the faces lie farther apart than the tolerance of {:.3g}; the "
            "largest gap is {:.3g}, between objects {} and {}. The mesh is joined there, and the triangles on those "
            "edges can exceed the tolerance",
            wideSeams, tolerance, report.widestGap, numberOf(widest), numberOf(report.acrossWidest)));
    }
    if (shifted > 0) {
        warnings.push_back(fmt::format(
            "on {} of the faces, trims that should meet at a corner end apart. The mesh is joined there, and the "
            "triangles at those corners can exceed the tolerance of {:.3g}; the farthest that a corner moved is "
            "{:.3g}, on object {}",
            shifted, tolerance, troubled_.at(mostShifted).cornerShift, numberOf(mostShifted)));
    }
    if (capped > 0) {
        warnings.push_back(fmt::format(
            "on {} of the faces, refinement reached its limit before the tolerance of {:.3g}; the largest error left "
            "is {:.3g}, on object {}. Such a face may fold over itself, or have a very sharp bend",
            capped, tolerance, troubled_.at(worstCapped).error, numberOf(worstCapped)));
    }
    if (empty > 0) {
        warnings.push_back(fmt::format("{} of the faces have no area and so no triangles; the first is object {}",
                                       empty, numberOf(firstEmpty)));
    }
    return warnings;
}

}  // namespace deboor
