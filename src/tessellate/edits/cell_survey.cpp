#include "tessellate/edits/cell_survey.h"

#include <cmath>
#include <numbers>

#include "tessellate/buffer.h"

namespace deboor {
namespace {

/// Samples to a side of a cell. They find the peak of a quadratic to 6%, which Budget::limit leaves room for.
constexpr int kStepsPerCell = 4;
/// The planner spreads the turning evenly and does not measure it, so its own cells can pass the angle limit somewhat.
constexpr double kMostTurnOfACell = 1.5;
/// A cell whose two bends are both below this share of its error is twisted, and is halved across its longer side.
constexpr float kBendOfATwistedCell = 0.25F;
constexpr int kSurveyedAtOnce = 1 << 15;

/// The samples of some cells in one direction.
struct CellSamples {
    std::vector<Sample> samples;
    std::vector<float> shares;                 ///< How far through its cell each inner one lies.
    std::vector<std::pair<int, int>> ofCells;  ///< The first and the last sample.

    CellSamples(const KnotVector& knots, const PlanLines& lines, CellRange cells, const std::vector<bool>& moved) {
        std::vector<double> inner;
        for (int line = cells.first; line < cells.last; ++line) {
            const Interval cell{lines.values[line], lines.values[line + 1]};
            if (line == cells.first || lines.kindOf(line) != LineKind::Plain) add({cell.min}, 0);
            const int first = static_cast<int>(samples.size()) - 1;
            listInner(knots, cell, moved, inner);
            for (const double t : inner) add({t}, cell.fractionOf(t));
            add({cell.max, Side::Before}, 0);
            ofCells.emplace_back(first, samples.size() - 1);
        }
    }

    void add(Sample sample, double share) {
        samples.push_back(sample);
        shares.push_back(static_cast<float>(share));
    }

    static void listInner(const KnotVector& knots, Interval cell, const std::vector<bool>& moved,
                          std::vector<double>& inner) {
        inner.clear();
        for (int i = 1; i < kStepsPerCell; ++i) inner.push_back(cell.at(1.0 * i / kStepsPerCell));
        const int steps = knots.degree() + 1;
        for (int k = knots.findSpan(cell.min); k < knots.pointCount() && knots[k] < cell.max; ++k) {
            const Interval span{knots[k], knots[k + 1]};
            if (!moved[k] || span.length() * kStepsPerCell >= cell.length() * steps) continue;
            for (int i = 0; i < steps; ++i) {
                const double t = span.at(1.0 * i / steps);
                if (t > cell.min && t < cell.max) inner.push_back(t);
            }
        }
        std::sort(inner.begin(), inner.end());
        inner.erase(std::unique(inner.begin(), inner.end()), inner.end());
    }
};

/// What the parameter lines of one direction do within a cell.
struct CellBend {
    float sag = 0;          ///< The most that any chord along one of them can lie off the surface.
    float curl = 0;         ///< The square of the most that one turns, as a share of what it may.
    float leastCosine = 1;  ///< Between the normal at a line's start and those along it.
};

class CellSurveyor {
public:
    CellSurveyor(const Surface& surface, CellSamples u, CellSamples v, const Budget& budget, double limit)
        : surface_(surface),
          along_{std::move(u), std::move(v)},
          lattice_{along_[0].samples, along_[1].samples},
          width_(static_cast<int>(lattice_.v.size())),
          limit_(limit),
          worthwhile_(budget.worthwhile()),
          mostTurn_(std::min(kMostTurnOfACell * budget.angle, std::numbers::pi)),
          leastCosine_(std::cos(mostTurn_)) {}

    CellSurvey run() {
        const std::vector<std::pair<int, int>>& rows = along_[0].ofCells;
        for (int axis = 0; axis < 2; ++axis) survey_.sags[axis].resize(along_[axis].ofCells.size());
        for (std::size_t first = 0, end = 0; first < rows.size(); first = end) {
            while (end < rows.size() && (rows[end].first - rows[first].first) * width_ < kSurveyedAtOnce) ++end;
            evaluate(rows[first].first, rows[end - 1].second + 1);
            for (std::size_t row = first; row < end; ++row) {
                for (std::size_t column = 0; column < along_[1].ofCells.size(); ++column) judge({row, column});
            }
        }
        return std::move(survey_);
    }

private:
    using Cell = std::array<std::pair<int, int>, 2>;

    /// Positions are in units of the limit, so that their squares stay within floats at any size of model.
    void evaluate(int firstRow, int endRow) {
        firstRow_ = firstRow;
        lattice_.runs.clear();
        for (int row = firstRow; row < endRow; ++row) lattice_.runs.push_back({row, 0, width_, lattice_.vertexCount()});
        positions_.resize(lattice_.vertexCount());
        normals_.resize(lattice_.vertexCount());
        const Vec3 origin =
            surface_.point(surface_.u().findSpan(lattice_.u[firstRow].t), surface_.v().findSpan(lattice_.v[0].t))
                .position;
        evaluateLattice(surface_, lattice_, {firstRow, endRow, 0, width_}, {positions_.data(), normals_.data(), origin},
                        {});
        for (glm::vec3& position : positions_) position *= static_cast<float>(1 / limit_);
    }

    int nodeAt(int row, int column) const { return (row - firstRow_) * width_ + column; }

    CellBend bendOf(const Cell& cell, int axis) const {
        CellBend bend;
        const auto [first, last] = cell[axis];
        const int stride = axis == 0 ? width_ : 1;
        const auto least = static_cast<float>(worthwhile_ / limit_);
        for (int line = cell[1 - axis].first; line <= cell[1 - axis].second; ++line) {
            const int start = axis == 0 ? nodeAt(first, line) : nodeAt(line, first);
            const int end = start + (last - first) * stride;
            const glm::vec3 chord = positions_[end] - positions_[start];
            float low = 0;
            float high = 0;
            float aside = 0;
            for (int i = first + 1, node = start + stride; i < last; ++i, node += stride) {
                const glm::vec3 miss = positions_[start] + along_[axis].shares[i] * chord - positions_[node];
                const float height = glm::dot(miss, normals_[node]);
                const glm::vec3 across = glm::cross(miss, chord);
                low = std::min(low, height);
                high = std::max(high, height);
                aside = std::max(aside, glm::dot(across, across));
                bend.leastCosine = std::min(bend.leastCosine, glm::dot(normals_[start], normals_[node]));
            }
            bend.leastCosine = std::min(bend.leastCosine, glm::dot(normals_[start], normals_[end]));
            bend.sag = std::max(bend.sag, high - low);
            // A line that leaves a chord of the length l by s has turned by 8 s / l. If it does so within the surface,
            // long cells would fold over.
            const float squared = glm::dot(chord, chord);
            const auto most = static_cast<float>(mostTurn_ / 8);
            if (aside > 0)
                bend.curl = std::max(bend.curl, aside / (squared * std::max(most * most * squared, least * least)));
        }
        return bend;
    }

    /// The largest height over the surface of the cell's triangles, whichever diagonal parts them.
    float heightOfTriangles(const Cell& cell) const {
        const auto [firstColumn, lastColumn] = cell[1];
        const glm::vec3 corner = positions_[nodeAt(cell[0].first, firstColumn)];
        const glm::vec3 inU = positions_[nodeAt(cell[0].second, firstColumn)] - corner;
        const glm::vec3 inV = positions_[nodeAt(cell[0].first, lastColumn)] - corner;
        const glm::vec3 twist = positions_[nodeAt(cell[0].second, lastColumn)] - corner - inU - inV;
        float worst = 0;
        for (int row = cell[0].first + 1; row < cell[0].second; ++row) {
            const float s = along_[0].shares[row];
            for (int column = firstColumn + 1, node = nodeAt(row, column); column < lastColumn; ++column, ++node) {
                const float t = along_[1].shares[column];
                const float flat = glm::dot(corner - positions_[node] + s * inU + t * inV, normals_[node]);
                const float twisted = glm::dot(twist, normals_[node]);
                worst = std::max({worst, std::abs(flat + std::min(s, t) * twisted),
                                  std::abs(flat + std::max(0.0F, s + t - 1) * twisted)});
            }
        }
        return worst;
    }

    void judge(const std::array<std::size_t, 2>& place) {
        const Cell cell{along_[0].ofCells[place[0]], along_[1].ofCells[place[1]]};
        const std::array bends{bendOf(cell, 0), bendOf(cell, 1)};
        const float error = std::max({heightOfTriangles(cell), bends[0].sag, bends[1].sag});
        const glm::vec3& corner = positions_[nodeAt(cell[0].first, cell[1].first)];
        const double allowed = 1 + meshing::kMeasuringNoise * glm::length(Vec3(corner));
        CoarseCell coarse;
        for (int axis = 0; axis < 2; ++axis) {
            coarse.extent[axis] = {along_[axis].samples[cell[axis].first].t, along_[axis].samples[cell[axis].second].t};
            float& sag = survey_.sags[axis][place[axis]];
            sag = std::max({sag, bends[axis].sag, bends[axis].curl});
            coarse.halve[axis] = bends[axis].sag > allowed || bends[axis].curl > 1 ||
                                 (bends[axis].leastCosine < leastCosine_ && error * limit_ > worthwhile_);
        }
        if (!coarse.halve[0] && !coarse.halve[1]) {
            if (error <= allowed) {
                survey_.worstOfTheRest = std::max(survey_.worstOfTheRest, error * limit_);
                return;
            }
            const bool longerInU = glm::distance(corner, positions_[nodeAt(cell[0].second, cell[1].first)]) >=
                                   glm::distance(corner, positions_[nodeAt(cell[0].first, cell[1].second)]);
            const bool isTwisted = std::max(bends[0].sag, bends[1].sag) < kBendOfATwistedCell * error;
            coarse.halve[(isTwisted ? longerInU : bends[0].sag >= bends[1].sag) ? 0 : 1] = true;
        }
        survey_.coarse.push_back(coarse);
    }

    const Surface& surface_;
    std::array<CellSamples, 2> along_;
    Lattice lattice_;
    int width_;
    double limit_;
    double worthwhile_;
    double mostTurn_;
    double leastCosine_;
    int firstRow_ = 0;
    Buffer<glm::vec3> positions_;
    Buffer<glm::vec3> normals_;
    CellSurvey survey_;
};

}  // namespace

CellSurvey surveyCells(const Surface& surface, const std::array<PlanLines, 2>& lines, std::array<CellRange, 2> block,
                       const MovedSpans& moved, const Budget& budget, double limit) {
    if (block[0].count() == 0 || block[1].count() == 0) return {};
    return CellSurveyor(surface, {surface.u(), lines[0], block[0], moved[0]},
                        {surface.v(), lines[1], block[1], moved[1]}, budget, limit)
        .run();
}

}  // namespace deboor
