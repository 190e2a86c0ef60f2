#pragma once

#include "model/document.h"

// Measures of trimmed faces that use no mesh.
namespace deboor::test {

struct FaceIntegrals {
    double area = 0;
    double volume = 0;  ///< Meaningful for closed solids; positive if they look outward.
};

/// By Green's theorem round the loops, so a loop that runs the wrong way shows.
FaceIntegrals integrate(const Document& document);

struct EdgeSurvey {
    int openLoops = 0;        ///< Joints at which a trim does not end where the next starts.
    double overhang = 0;      ///< How far a trim leaves the domain, as a share of it.
    int unpairedTrims = 0;    ///< Those that have a length in space, but not exactly one other trim with their number.
    double widestGap = 0;     ///< In space, between the two trims of an edge.
    double widestExcess = 0;  ///< The same, less twice the gap that they state.
};

EdgeSurvey surveyEdges(const Document& document);

}  // namespace deboor::test
