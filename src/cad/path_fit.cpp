#include "cad/path_fit.h"

#include <array>
#include <cmath>
#include <numbers>

#include "cad/nurbs.h"
#include "spline/de_boor.h"

namespace deboor {
namespace {

constexpr int kFitDegree = 5;
/// A path that jumps or is noisy can never be met, so pieces get no shorter than this share of a smooth stretch.
constexpr double kShortestPiece = 1.0 / 256;

/// Chebyshev and Lobatto's points on [0, 1] for even `half`, and those midway between them for odd.
double fitNode(int half) {
    return (1 - std::cos(half * std::numbers::pi / (2 * kFitDegree))) / 2;
}

/// Newton's divided differences, multiplied out in the Bernstein basis (Ainsworth and Sanchez's algorithm).
Curve interpolatedPiece(const PathToFit& path, Interval range) {
    std::array<double, kFitDegree + 1> nodes{};
    std::array<Vec3, kFitDegree + 1> differences{};
    for (int i = 0; i <= kFitDegree; ++i) {
        nodes[i] = fitNode(2 * i);
        differences[i] = path.at(range.at(nodes[i]));
    }
    const Vec3 end = differences.back();
    for (int order = 1; order <= kFitDegree; ++order) {
        for (int i = kFitDegree; i >= order; --i)
            differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
    }
    std::vector<ControlPoint> points(kFitDegree + 1);
    points[0].position = differences.back();
    for (int degree = 1; degree <= kFitDegree; ++degree) {
        const double node = nodes[kFitDegree - degree];
        for (int i = degree; i >= 0; --i) {
            const double share = 1.0 * i / degree;
            const Vec3 before = i > 0 ? points[i - 1].position : Vec3(0);
            points[i].position = differences[kFitDegree - degree] + share * (1 - node) * before -
                                 (1 - share) * node * points[i].position;
        }
    }
    points.back().position = end;
    return {KnotVector::clampedUniform(kFitDegree, kFitDegree + 1, range), std::move(points)};
}

bool fitsOver(const PathToFit& path, Interval range, double tolerance) {
    const Curve piece = interpolatedPiece(path, range);
    const auto holds = [&](double t) { return path.error(path.at(t), evaluate(piece, t)) <= tolerance; };
    for (int i = 0; i < kFitDegree; ++i) {
        if (!holds(range.at(fitNode(2 * i + 1)))) return false;
    }
    for (auto t = std::upper_bound(path.breaks.begin(), path.breaks.end(), range.min); *t < range.max; ++t) {
        if (!holds(*t) || !holds((*t + std::min(t[1], range.max)) / 2)) return false;
    }
    return true;
}

/// The largest n in [1, most] for which `holds(n)`, as far as doubling and halving find; 1 if there is none.
template <typename Holds>
int farthest(int most, Holds holds) {
    if (most == 1 || holds(most)) return most;
    int good = 1;
    int bad = 2;
    for (; bad < most && holds(bad); bad *= 2) good = bad;
    bad = std::min(bad, most);
    while (bad - good > 1 + good / 8) (holds((good + bad) / 2) ? good : bad) = (good + bad) / 2;
    return good;
}

}  // namespace

Curve fitPath(const PathToFit& path, double tolerance) {
    const auto steps = static_cast<int>(1 / kShortestPiece);
    const int last = static_cast<int>(path.breaks.size()) - 1;
    std::vector<Curve> pieces;
    for (int from = 0; from < last;) {
        const auto ahead = [&](int count) { return Interval{path.breaks[from], path.breaks[from + count]}; };
        const int taken = farthest(last - from, [&](int count) { return fitsOver(path, ahead(count), tolerance); });
        const Interval stretch = ahead(taken);
        for (int step = 0; step < steps;) {
            const auto part = [&](int count) {
                return Interval{stretch.at(step * kShortestPiece), stretch.at((step + count) * kShortestPiece)};
            };
            const int length =
                taken > 1 ? steps
                          : farthest(steps - step, [&](int count) { return fitsOver(path, part(count), tolerance); });
            pieces.push_back(interpolatedPiece(path, part(length)));
            step += length;
        }
        from += taken;
    }
    return joinedCurve(pieces);
}

}  // namespace deboor
