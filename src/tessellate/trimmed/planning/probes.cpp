#include "tessellate/trimmed/planning/probes.h"

#include "spline/basis.h"
#include "tessellate/trimmed/tolerances.h"

namespace deboor {
namespace {

/// Basis functions with two derivatives, for each sample.
struct SecondOrderTable {
    int width;
    std::vector<int> firstPoint;
    std::vector<double> spanLength;
    std::vector<double> values;

    SecondOrderTable(const KnotVector& knots, const std::vector<Sample>& samples)
        : width(knots.degree() + 1), values(3 * width * samples.size()) {
        firstPoint.reserve(samples.size());
        spanLength.reserve(samples.size());
        for (const Sample& sample : samples) {
            const int span = knots.findSpan(sample.t, sample.side);
            basisDerivatives(knots, span, sample.t, 2, std::span(values).subspan(3 * width * firstPoint.size()));
            firstPoint.push_back(span - knots.degree());
            spanLength.push_back(std::min(knots[span + 1] - knots[span], samples.back().t - samples.front().t));
        }
    }
    const double* of(std::size_t sample) const { return &values[3 * width * sample]; }
};

/// From the homogeneous point and its derivatives, by the quotient rule. `extent` is the size of the span.
BendProbe probeFrom(const Vec4& s, const Vec4& su, const Vec4& sv, const Vec4& suu, const Vec4& suv, const Vec4& svv,
                    Vec2 extent) {
    const double perWeight = 1 / s.w;
    const Vec3 point = Vec3(s) * perWeight;
    const Vec3 du = (Vec3(su) - su.w * point) * perWeight;
    const Vec3 dv = (Vec3(sv) - sv.w * point) * perWeight;
    const Vec3 duu = (Vec3(suu) - suu.w * point - 2 * su.w * du) * perWeight;
    const Vec3 duv = (Vec3(suv) - suv.w * point - su.w * dv - sv.w * du) * perWeight;
    const Vec3 dvv = (Vec3(svv) - svv.w * point - 2 * sv.w * dv) * perWeight;
    BendProbe probe{.point = point,
                    .tangent = {du, dv},
                    .speed = {glm::length(du), glm::length(dv)},
                    .size = {glm::length(duu), glm::length(duv), glm::length(dvv)}};
    const Vec3 cross = glm::cross(du, dv);
    const double area = probe.area = glm::length(cross);
    if (area * extent.x * extent.y >
        meshing::kLeastProbedArea * (glm::dot(du, du) * extent.x * extent.x + glm::dot(dv, dv) * extent.y * extent.y)) {
        probe.normal = cross * (1 / area);
        probe.bend = {glm::dot(duu, probe.normal), glm::dot(duv, probe.normal), glm::dot(dvv, probe.normal)};
        probe.sideways =
            glm::abs(Vec2(glm::dot(duu, glm::cross(du, probe.normal)), glm::dot(dvv, glm::cross(dv, probe.normal)))) /
            probe.speed;
    } else {
        // At a pole the mixed derivative stands in for the one that vanishes. The sign of this normal is unknown.
        const Vec3& longer = probe.speed.x * extent.x > probe.speed.y * extent.y ? du : dv;
        const Vec3 across = glm::cross(longer, duv);
        if (const double length = glm::length(across); length > 0) {
            probe.bend = Vec3(glm::dot(duu, across), 0, glm::dot(dvv, across)) / length;
        } else if (const double speed = glm::length(longer); speed > 0) {
            // The surface has collapsed to a curve, and only what leaves that counts.
            probe.bend = Vec3(glm::length(glm::cross(duu, longer)), 0, glm::length(glm::cross(dvv, longer))) / speed;
        } else {
            probe.bend = probe.size;
        }
    }
    return probe;
}

/// For each sample, its index among the known ones, or -1.
std::vector<int> placesAmong(const std::vector<Sample>& known, const std::vector<Sample>& samples) {
    std::vector<int> places(known.empty() ? 0 : samples.size(), -1);
    for (std::size_t i = 0, next = 0; i < places.size() && next < known.size(); ++i) {
        if (samples[i] == known[next]) places[i] = static_cast<int>(next++);
    }
    return places;
}

/// A control point of the curve along v at one u, homogeneous, with its first two derivatives by u.
struct RowPoint {
    Vec4 value;
    Vec4 slope;
    Vec4 bend;
};

/// `Width` is the degree + 1, or 0 for any. A fixed one lets the compiler unroll the loop.
template <int Width>
RowPoint sumDownColumn(const Vec4* point, int stride, const double* basis, int anyWidth) {
    const int width = Width > 0 ? Width : anyWidth;
    RowPoint sum{basis[0] * *point, basis[width] * *point, basis[2 * width] * *point};
    for (int k = 1; k < width; ++k) {
        point += stride;
        sum.value += basis[k] * *point;
        sum.slope += basis[width + k] * *point;
        sum.bend += basis[2 * width + k] * *point;
    }
    return sum;
}

template <int Width>
BendProbe probeAlongRow(const RowPoint* points, const double* basis, int anyWidth, Vec2 extent) {
    const int width = Width > 0 ? Width : anyWidth;
    Vec4 s(0), su(0), sv(0), suu(0), suv(0), svv(0);
    for (int k = 0; k < width; ++k) {
        const RowPoint& q = points[k];
        s += basis[k] * q.value;
        su += basis[k] * q.slope;
        suu += basis[k] * q.bend;
        sv += basis[width + k] * q.value;
        suv += basis[width + k] * q.slope;
        svv += basis[2 * width + k] * q.value;
    }
    return probeFrom(s, su, sv, suu, suv, svv, extent);
}

}  // namespace

void divideUpTo(std::vector<Sample>& samples, double end, int pieces) {
    const Interval range{samples.back().t, end};
    for (int i = 1; i < pieces; ++i) {
        // One that rounds to the end would fall in the span beyond.
        if (const double t = range.at(1.0 * i / pieces); t > samples.back().t && t < end) samples.push_back({t});
    }
}

std::vector<Sample> probeSamples(const KnotVector& knots, Interval range, bool rational) {
    const int degree = knots.degree();
    const int first = knots.findSpan(range.min);
    const int last = knots.findSpan(range.max, Side::Before);
    // A dense net is smooth over each span, and its many probes add up.
    const int thinning = last - first >= 48 ? 3 : last - first >= 12 ? 2 : 1;
    const int steps = std::max(1, (degree == 1 ? (rational ? 2 : 1) : degree + (rational ? 2 : 1)) / thinning);
    std::vector<Sample> samples;
    samples.reserve((last - first + 1) * (steps + 1));
    for (int span = first; span <= last; ++span) {
        const Interval part{std::max(range.min, knots[span]), std::min(range.max, knots[span + 1])};
        if (part.length() <= 0) continue;
        samples.push_back({part.min});
        divideUpTo(samples, part.max, steps);
        if (span == last || degree < 3 || knots[span + degree - 1] == part.max)
            samples.push_back({part.max, Side::Before});
    }
    return samples;
}

ProbeGrid probeSurface(const Surface& surface, std::array<std::vector<Sample>, 2> samples, const ProbeGrid& known) {
    const SecondOrderTable u(surface.u(), samples[0]);
    const SecondOrderTable v(surface.v(), samples[1]);
    const std::vector<int> knownRows = placesAmong(known.samples[0], samples[0]);
    const std::vector<int> knownColumns = placesAmong(known.samples[1], samples[1]);
    const int firstRow = u.firstPoint.front();
    const int firstColumn = v.firstPoint.front();
    const int columns = v.firstPoint.back() + v.width - firstColumn;
    const Vec3 base = surface.point(firstRow, firstColumn).position;
    std::vector<Vec4> net;
    net.reserve(static_cast<std::size_t>(u.firstPoint.back() + u.width - firstRow) * columns);
    for (int row = firstRow; row < u.firstPoint.back() + u.width; ++row) {
        for (const ControlPoint& point : std::span(&surface.point(row, firstColumn), columns))
            net.push_back(point.weight * Vec4(point.position - base, 1));
    }
    const auto sumDown = u.width == 4 ? sumDownColumn<4> : u.width == 3 ? sumDownColumn<3> : sumDownColumn<0>;
    const auto probeAlong = v.width == 4 ? probeAlongRow<4> : v.width == 3 ? probeAlongRow<3> : probeAlongRow<0>;

    ProbeGrid grid{std::move(samples)};
    grid.probes.reserve(u.firstPoint.size() * v.firstPoint.size());
    std::vector<RowPoint> line(columns);
    for (int i = 0; i < grid.count(0); ++i) {
        const Vec4* row = &net[static_cast<std::size_t>(u.firstPoint[i] - firstRow) * columns];
        for (int j = 0, summed = 0; j < grid.count(1); ++j) {
            if (!knownRows.empty() && knownRows[i] >= 0 && knownColumns[j] >= 0) {
                grid.probes.push_back(known.at(0, knownRows[i], knownColumns[j]));
                continue;
            }
            const int first = v.firstPoint[j] - firstColumn;
            for (summed = std::max(summed, first); summed < first + v.width; ++summed)
                line[summed] = sumDown(row + summed, columns, u.of(i), u.width);
            grid.probes.push_back(probeAlong(&line[first], v.of(j), v.width, {u.spanLength[i], v.spanLength[j]}));
        }
    }
    return grid;
}

}  // namespace deboor
