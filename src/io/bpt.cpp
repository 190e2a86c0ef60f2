// Bezier patch text: the number of patches, then for each its two degrees and its points.
#include "io/collector.h"
#include "io/formats.h"
#include "io/patch_list.h"
#include "spline/error.h"
#include "spline/limits.h"

namespace deboor {
namespace {

void checkFitsBpt(const Object& object) {
    const Face* face = object.face();
    if (face == nullptr) fail("it is a curve");
    if (!face->loops.empty()) fail("it is trimmed");
    // Equal weights cancel.
    for (const ControlPoint& point : object.points()) {
        if (point.weight != object.points().front().weight) fail("it is rational");
    }
    for (const Direction direction : kDirections) {
        const KnotVector& knots = object.knots(direction);
        if (knots.pointCount() != knots.degree() + 1) fail("it has several spans in {}", nameOf(direction));
        if (knots[0] != knots.domain().min || knots.values().back() != knots.domain().max) {
            fail("it is not clamped in {}", nameOf(direction));
        }
    }
}

std::string bptPatch(const Face& face) {
    const Surface& surface = face.surface;
    std::string text = fmt::format("{} {}\n", surface.u().degree(), surface.v().degree());
    for (int row = 0; row < surface.rows(); ++row) {
        for (int column = 0; column < surface.columns(); ++column) {
            const Vec3& point = surface.point(face.reversed ? surface.rows() - 1 - row : row, column).position;
            text += fmt::format("{} {} {}\n", point.x, point.y, point.z);
        }
    }
    return text;
}

}  // namespace

bool looksLikeBpt(std::string_view text) {
    return fieldsAfterCount(text) == 2;
}

Loaded readBpt(std::string_view text) {
    LineReader lines(text);
    const int count = readPatchCount(lines);
    Collector collector(count);
    for (int patch = 0; patch < count; ++patch) {
        const Line degrees = lines.expect(2, fmt::format("the two degrees of patch {} (of {})", patch, count));
        const int degreeU = degrees.integer(0, "the degree in u", 1, kMaxDegree);
        const int degreeV = degrees.integer(1, "the degree in v", 1, kMaxDegree);
        const std::string what = fmt::format("x y z for a point of patch {} (of {})", patch, count);
        std::vector<Line> points(static_cast<std::size_t>(degreeU + 1) * (degreeV + 1));
        for (Line& point : points) point = lines.expect(3, what);
        collector.add([&] { return bezierPatch(degreeU, degreeV, points); });
    }
    expectEnd(lines, fmt::format("the number of patches as {}", count));
    return collector.finish();
}

Warnings writeBpt(const Document& document, const ByteSink& sink) {
    if (document.empty()) fail("there are no patches to write");
    std::string text = fmt::format("{}\n", document.size());
    std::size_t rescaled = 0;
    std::size_t reversed = 0;
    bool described = document.unit() != Unit::None;
    for (int i = 0; i < document.size(); ++i) {
        const Object& object = document[i];
        withPlace(fmt::format("object {} is not a plain Bezier patch, which is all that .bpt holds", i),
                  [&] { checkFitsBpt(object); });
        const Face& face = *object.face();
        text += bptPatch(face);
        if (face.surface.u().domain() != Interval{0, 1} || face.surface.v().domain() != Interval{0, 1}) ++rescaled;
        if (face.reversed) ++reversed;
        described = described || object.attributes != Attributes{};
    }
    sink(text);

    Warnings warnings;
    if (rescaled > 0) warnings.push_back(fmt::format("the domain of {} becomes [0, 1]", counted(rescaled, "face")));
    if (reversed > 0) {
        warnings.push_back(fmt::format("u runs backwards on {}, to keep the normals", counted(reversed, "face")));
    }
    if (described) warnings.emplace_back(".bpt holds no names, colours, visibility or unit");
    return warnings;
}

}  // namespace deboor
