#pragma once

#include <array>
#include <cmath>

#include "spline/types.h"

// Adaptive integration by Patterson's nested extensions of the 3-point Gauss rule, to 7 and to 15 points.
namespace deboor {

/// Integrates a pair of values at once. The first sets the scale that the errors of both are held to.
template <typename Integrand, typename Noise>
class Quadrature {
public:
    /// Errors below `noise()` are accepted whatever the scale.
    Quadrature(Integrand integrand, Noise noise) : integrand_(integrand), noise_(noise) {}

    Vec2 over(Interval range) {
        halvingsLeft_ = kMostHalvings;
        return adapt(range, 0);
    }

private:
    static constexpr int kMostHalvings = 100;
    static constexpr int kDeepest = 30;
    /// In the order in which the rules take them up. Each but the first stands for a pair.
    static constexpr std::array<double, 8> kNodes{0,
                                                  0.7745966692414834,
                                                  0.4342437493468026,
                                                  0.9604912687080203,
                                                  0.2233866864289669,
                                                  0.6211029467372264,
                                                  0.8884592328722570,
                                                  0.9938319632127550};
    struct Rule {
        int nodes;
        double agreement;  ///< With the rule before. The error of this one is then smaller by orders of magnitude.
        std::array<double, 8> weights;
    };
    static constexpr Rule kRules[] = {
        {2, 1e-13, {8.0 / 9, 5.0 / 9}},
        {4, 1e-7, {0.4509165386584741, 0.2684880898683334, 0.4013974147759622, 0.1046562260264673}},
        {8,
         1e-7,
         {0.2255104997982067, 0.1344152552437842, 0.2006285293769890, 0.0516032829970797, 0.2191568584015875,
          0.1715119091363914, 0.0929271953151245, 0.0170017196299403}}};

    Vec2 adapt(Interval range, int depth) {
        const double middle = range.at(0.5);
        const double half = range.length() / 2;
        std::array<Vec2, 8> values{half * integrand_(middle)};
        Vec2 estimate = 2.0 * values[0];
        double scale = std::abs(estimate.x);
        int known = 1;
        for (const Rule& rule : kRules) {
            for (; known < rule.nodes; ++known) {
                const Vec2 left = half * integrand_(range.clamp(middle - half * kNodes[known]));
                const Vec2 right = half * integrand_(range.clamp(middle + half * kNodes[known]));
                values[known] = left + right;
                scale = std::max(scale, std::abs(left.x) + std::abs(right.x));
            }
            Vec2 sum(0);
            for (int i = 0; i < rule.nodes; ++i) sum += rule.weights[i] * values[i];
            const double change = std::abs(sum.x - estimate.x) + std::abs(sum.y - estimate.y);
            estimate = sum;
            if (change <= rule.agreement * scale + noise_()) return estimate;
        }
        if (depth == kDeepest || --halvingsLeft_ < 0) return estimate;
        const Vec2 first = adapt({range.min, middle}, depth + 1);
        return first + adapt({middle, range.max}, depth + 1);
    }

    Integrand integrand_;
    Noise noise_;
    int halvingsLeft_ = 0;
};

}  // namespace deboor
