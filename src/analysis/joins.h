#pragma once

#include <array>

#include "model/document.h"

namespace deboor {

class Shell;

/// Apart: the gap is over the threshold, so that the join falls short even of G0.
enum class Continuity { Apart, G0, G1, G2 };
const char* nameOf(Continuity continuity);

struct JoinThresholds {
    std::optional<double> gap;  ///< By default, 0.0001 of the model's diagonal.
    double angleDegrees = 0.1;
    double curvatureShare = 0.01;  ///< For Join::curvatureShare.

    double gapFor(double diagonal) const { return gap.value_or(1e-4 * diagonal); }
    bool operator==(const JoinThresholds&) const = default;
};

/// Throws Error for a threshold that is negative or no number.
void checkThresholds(const JoinThresholds& thresholds);

/// The largest value along an edge, and where it is.
struct Peak {
    double value = 0;
    Vec3 point{0};
};

/// An edge that two faces share, or along which one face closes on itself.
struct Join {
    std::array<int, 2> objects{};
    std::vector<Vec3> points;
    Peak gap;
    Peak angleDegrees;
    Peak curvatureJump;  ///< In the normal curvature across the edge.
    /// The jump over the larger of the two curvatures, or over that of a radius of ten diagonals if both are flatter.
    Peak curvatureShare;
    /// The faces look to opposite sides. The angle and the jump are those with one of them turned over.
    bool flipped = false;

    Continuity continuity(const JoinThresholds& thresholds, double diagonal) const;
    /// Where the join is farthest from the next class up.
    const Vec3& worstPoint(Continuity continuity) const;
};

/// One join for each seam of the shell, in the order of their objects.
std::vector<Join> measureJoins(const Document& document, const Shell& shell, double diagonal);

}  // namespace deboor
