#pragma once

#include "spline/types.h"

// Searches along one parameter.
namespace deboor {

/// Where `holds` changes, between a parameter at which it is true and one at which it is not.
template <typename Holds>
double findChange(Holds holds, double yes, double no) {
    for (int i = 0; i < 48; ++i) {
        const double middle = (yes + no) / 2;
        (holds(middle) ? yes : no) = middle;
    }
    return (yes + no) / 2;
}

/// Golden section search for a maximum. Each step narrows the range to 0.618 of its length.
template <typename Value>
double findMaximum(Value value, Interval range, int steps) {
    constexpr double kGolden = 0.6180339887498949;
    double a = range.at(1 - kGolden);
    double b = range.at(kGolden);
    double atA = value(a);
    double atB = value(b);
    for (int i = 0; i < steps; ++i) {
        if (atA > atB) {
            range.max = b;
            b = a;
            atB = atA;
            a = range.at(1 - kGolden);
            atA = value(a);
        } else {
            range.min = a;
            a = b;
            atA = atB;
            b = range.at(kGolden);
            atB = value(b);
        }
    }
    return atA > atB ? a : b;
}

}  // namespace deboor
