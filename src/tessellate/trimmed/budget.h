#pragma once

namespace deboor {

/// What a mesh is held to.
struct Budget {
    double tolerance = 0;
    double angle = 0;  ///< In radians.

    /// What sampling aims at. The rest of the tolerance covers the terms past second order.
    double aim() const { return 0.88 * tolerance; }
    /// What a measured chord or triangle may reach. A little over the aim, so that one on target is not split.
    double accepted() const { return 0.91 * tolerance; }
    /// What a cell may reach before its whole row or column is halved.
    double limit() const { return 0.94 * tolerance; }
    /// Distances below this are treated as none.
    double negligible() const { return 1e-3 * tolerance; }
};

}  // namespace deboor
