#include "tessellate/grid/lattice.h"

#include <array>
#include <cmath>

#include "base/limits.h"
#include "base/parallel.h"
#include "spline/basis.h"
#include "spline/de_boor.h"
#include "spline/differential.h"
#include "spline/isocurve.h"
#include "tessellate/grid/grid_kernel.h"

namespace deboor {
namespace {

/// 18 MB of vertices. Fewer are better left in the last cache, for the upload or the file that follows.
constexpr std::int64_t kNodesPastCaches = 750'000;

/// The kernel's floats hold the weights over the net's size, and what rounding leaves of its offset from the origin.
bool suitsKernel(Interval weights, double size, double offset) {
    return weights.max <= 1e8 * weights.min && size >= 1e-24 && size <= 1e24 && offset <= 1e10 * size;
}

/// Cuts the window into bands of rows, enough to keep the threads busy and each worth a task.
void forEachBand(const LatticeWindow& window, int nodesPerTask, const std::function<void(const LatticeWindow&)>& work) {
    const std::int64_t rows = window.endRow - window.firstRow;
    const std::int64_t worthwhile = std::min(rows, rows * (window.endColumn - window.firstColumn) / nodesPerTask);
    const auto bands = static_cast<int>(
        worthwhile < 2 || threadCount() == 1 ? 1 : std::min<std::int64_t>(worthwhile, 4 * threadCount()));
    if (bands == 1) return work(window);
    parallelFor(bands, [&](int band) {
        work({window.firstRow + static_cast<int>(rows * band / bands),
              window.firstRow + static_cast<int>(rows * (band + 1) / bands), window.firstColumn, window.endColumn});
    });
}

void evaluateByReference(const Surface& surface, const Lattice& lattice, const LatticeWindow& window,
                         const VertexTarget& target) {
    forEachBand(window, 256, [&](const LatticeWindow& band) {
        lattice.forEachRun(band, [&](const Run& run) {
            const Sample& u = lattice.u[run.row];
            for (int i = 0; i < run.count; ++i) {
                const Sample& v = lattice.v[run.first + i];
                target.positions[run.vertex + i] = evaluate(surface, u.t, v.t, u.side, v.side) - target.origin;
                target.normals[run.vertex + i] = referenceNormal(surface, u, v, target.flipNormals);
            }
        });
    });
}

/// Sums offsets from one of the points, so that a coordinate that they all share comes out to the last bit.
Vec3 pointOnIsocurve(const Curve& curve, const SampleWeights& weights, int sample) {
    const ControlPoint* points = &curve.point(weights.firstPoint(sample));
    const Vec3 base = points[*weights.values(0, sample) > 0 ? 0 : curve.degree()].position;
    Vec4 sum(0);
    for (int k = 0; k <= curve.degree(); ++k) {
        sum += *weights.values(k, sample) * points[k].weight * Vec4(points[k].position - base, 1);
    }
    return base + Vec3(sum) / sum.w;
}

void redoExactLines(const KernelJob& job, const LatticeWindow& window) {
    for (const Direction fixed : kDirections) {
        const bool isRow = fixed == Direction::U;
        for (int line = isRow ? window.firstRow : window.firstColumn; line < (isRow ? window.endRow : window.endColumn);
             ++line) {
            const Sample& sample = job.lattice.along(fixed)[line];
            if (!sample.exact) continue;
            const Curve curve = isocurve(job.surface, fixed, sample.t, sample.side);
            const LatticeWindow nodes = isRow ? LatticeWindow{line, line + 1, window.firstColumn, window.endColumn}
                                              : LatticeWindow{window.firstRow, window.endRow, line, line + 1};
            job.lattice.forEachRun(nodes, [&](const Run& run) {
                for (int i = 0; i < run.count; ++i) {
                    job.target.positions[run.vertex + i] =
                        pointOnIsocurve(curve, isRow ? job.v : job.u, isRow ? run.first + i : run.row) -
                        job.target.origin;
                }
            });
        }
    }
}

}  // namespace

LatticeWindow Lattice::windowOver(Interval inU, Interval inV) const {
    const auto first = [](const std::vector<Sample>& samples, Interval range) {
        const auto below = [&](const Sample& sample) { return sample.t < range.min; };
        return static_cast<int>(std::partition_point(samples.begin(), samples.end(), below) - samples.begin());
    };
    const auto end = [&](const std::vector<Sample>& samples, Interval range) {
        return first(samples, {std::nextafter(range.max, kInfinity), kInfinity});
    };
    return {first(u, inU), end(u, inU), first(v, inV), end(v, inV)};
}

std::span<const Run> Lattice::runsOfRows(int firstRow, int endRow) const {
    const auto from = [&](int row) {
        return std::partition_point(runs.begin(), runs.end(), [&](const Run& run) { return run.row < row; });
    };
    return {from(firstRow), from(endRow)};
}

SampleWeights::SampleWeights(const KnotVector& knots, std::span<const Sample> samples, int first, int end)
    : first_(first),
      stride_(end - first + 8),
      firstPoints_(end - first),
      table_(2 * (knots.degree() + 1) * stride_),
      places_(end - first) {
    const int degree = knots.degree();
    std::array<double, 2 * (kMaxDegree + 1)> basis;
    int span = knots.findSpan(knots.domain().min);
    for (int i = 0; i < end - first; ++i) {
        const Sample& sample = samples[first + i];
        // The kernel needs spans that never go back, even where rounding has put two samples on one knot.
        if (sample.t >= knots[span + 1]) span = std::max(span, knots.findSpan(sample.t, sample.side));
        firstPoints_[i] = span - degree;
        places_[i] = static_cast<float>(2 * (sample.t - knots[span]) / (knots[span + 1] - knots[span]) - 1);
        basisDerivatives(knots, span, sample.t, 1, basis);
        for (int k = 0; k <= degree; ++k) {
            table_[2 * k * stride_ + i] = basis[k];
            table_[(2 * k + 1) * stride_ + i] = basis[degree + 1 + k] * (knots[span + 1] - knots[span]);
        }
    }
}

PowerBasis powerBasis(const KnotVector& knots, int span) {
    // The Cox-de Boor triangle on polynomials. It takes only ratios of lengths, so no span is too narrow for it.
    const int width = knots.degree() + 1;
    const double half = (knots[span + 1] - knots[span]) / 2;
    PowerBasis basis{1};
    for (int degree = 1; degree < width; ++degree) {
        PowerBasis raised{};
        for (int k = 0; k < degree; ++k) {
            const double left = knots[span + k + 1 - degree];
            const double length = knots[span + k + 1] - left;
            const double share = (knots[span] - left + half) / length;
            const double slope = half / length;
            for (int j = 0; j <= degree; ++j) {
                const double carried = share * basis[k * width + j] + (j > 0 ? slope * basis[k * width + j - 1] : 0);
                raised[k * width + j] += basis[k * width + j] - carried;
                raised[(k + 1) * width + j] = carried;
            }
        }
        basis = raised;
    }
    return basis;
}

glm::vec3 referenceNormal(const Surface& surface, const Sample& u, const Sample& v, bool flip) {
    return (flip ? -1.0 : 1.0) * normal(surface, u.t, v.t, u.side, v.side);
}

void evaluateLattice(const Surface& surface, const Lattice& lattice, const LatticeWindow& window,
                     const VertexTarget& target, const MeshSettings& settings) {
    if (window.empty() || lattice.runs.empty()) return;
    if (settings.backend == Backend::Reference) return evaluateByReference(surface, lattice, window, target);

    const SampleWeights u(surface.u(), lattice.u, window.firstRow, window.endRow);
    const SampleWeights v(surface.v(), lattice.v, window.firstColumn, window.endColumn);
    const int firstRow = u.firstPoint(window.firstRow);
    const int firstColumn = v.firstPoint(window.firstColumn);
    const int rows = u.firstPoint(window.endRow - 1) + surface.u().degree() + 1 - firstRow;
    const int columns = v.firstPoint(window.endColumn - 1) + surface.v().degree() + 1 - firstColumn;
    Buffer<Vec4> net(static_cast<std::size_t>(rows) * columns);
    Box box;
    Interval weights{kInfinity, 0};
    for (int i = 0; i < rows; ++i) {
        for (int j = 0; j < columns; ++j) {
            const ControlPoint& point = surface.point(firstRow + i, firstColumn + j);
            net[i * columns + j] = Vec4(point.position - target.origin, point.weight);
            box.add(point.position);
            weights = {std::min(weights.min, point.weight), std::max(weights.max, point.weight)};
        }
    }
    if (!suitsKernel(weights, box.diagonal(), glm::distance(box.centre(), target.origin)))
        return evaluateByReference(surface, lattice, window, target);
    const double scale = std::exp2(-std::logb(box.diagonal()));
    const Weights kind = weights.min == weights.max       ? Weights::Equal
                         : weights.max <= 3 * weights.min ? Weights::Near
                                                          : Weights::Far;
    for (Vec4& point : net) point = (kind == Weights::Equal ? 1 : point.w) * Vec4(scale * Vec3(point), 1);

    const std::int64_t nodes = std::int64_t{window.endRow - window.firstRow} * (window.endColumn - window.firstColumn);
    const KernelJob job{surface,  lattice,     u,       v,     target, net.data(),
                        firstRow, firstColumn, columns, scale, kind,   nodes >= kNodesPastCaches};
    const GridKernel kernel = gridKernelFor(settings.simd);
    forEachBand(window, 16384, [&](const LatticeWindow& band) { kernel(job, band); });
    redoExactLines(job, window);
}

}  // namespace deboor
