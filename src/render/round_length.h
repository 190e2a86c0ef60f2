#pragma once

#include <cmath>

namespace deboor {

/// The largest 1, 2 or 5 times a power of ten that is no more than `length`.
inline double roundLength(double length) {
    const double power = std::pow(10.0, std::floor(std::log10(length)));
    return power * (length >= 5 * power ? 5 : length >= 2 * power ? 2 : 1);
}

}  // namespace deboor
