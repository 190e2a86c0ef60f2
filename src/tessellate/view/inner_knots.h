#pragma once

#include <span>

#include "spline/knots.h"

namespace deboor {

/// The distinct knots inside a domain, where a face shows its knot lines.
class InnerKnots {
public:
    InnerKnots() = default;
    explicit InnerKnots(const KnotVector& knots) {
        for (int i = knots.degree() + 1; i < knots.pointCount(); ++i) {
            if (knots[i] > knots[i - 1] && knots[i] < knots.domain().max) values_.push_back(knots[i]);
        }
    }

    bool empty() const { return values_.empty(); }
    /// With those at its ends.
    std::span<const double> on(Interval range) const {
        const auto first = std::lower_bound(values_.begin(), values_.end(), range.min);
        return {first, std::upper_bound(first, values_.end(), range.max)};
    }
    /// Without those at its ends, or next to them.
    std::span<const double> within(Interval range) const {
        constexpr double kNextToAnEnd = 1e-4;
        return on({range.at(kNextToAnEnd), range.at(1 - kNextToAnEnd)});
    }
    /// There must be one.
    double nearest(double t) const {
        const auto next = std::lower_bound(values_.begin(), values_.end() - 1, t);
        return next != values_.begin() && t - next[-1] < *next - t ? next[-1] : *next;
    }

private:
    std::vector<double> values_;
};

}  // namespace deboor
