#pragma once

#include "tessellate/edits/cell_survey.h"
#include "tessellate/face_layout.h"

namespace deboor {

struct BandSurvey {
    std::vector<Vec2> tooFar;  ///< The worst place of each triangle that errs by more than the limit.
    double worstOfTheRest = 0;
};

/// Measures the triangles of the band where they lie over moved spans. They were judged by their mid-edges, which can
/// miss shape that the planner has not seen.
BandSurvey surveyBand(const Surface& surface, const FaceLayout& layout, const MovedSpans& moved, double limit);

}  // namespace deboor
