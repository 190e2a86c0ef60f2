#include "render/curve_pass.h"

#include "spline/de_boor.h"
#include "tessellate/tessellate.h"

namespace deboor {
namespace {

/// As a share of the curve's size: smooth still when it is twenty times the width of the window.
constexpr double kCurveTolerance = 2e-5;

}  // namespace

std::vector<double> samplesToDraw(const Curve& curve) {
    const double size = boundsOf(curve.points()).diagonal();
    return size > 0 ? sampleCurve(curve, kCurveTolerance * size) : std::vector{curve.domain().min};
}

CurvePass::CurvePass() {
    StrokeVertex::describe(vertices_, samples_.buffer());
}

void CurvePass::write(const Object& object, int index) {
    const Curve* curve = object.curve();
    if (curve == nullptr) return;
    std::vector<StrokeVertex> strip;
    const auto add = [&](const Vec3& point) { strip.push_back({point - origin_, index}); };
    for (const double t : samplesToDraw(*curve)) {
        // At a knot of full multiplicity the curve may jump.
        if (!strip.empty() && curve->knots().multiplicity(t) > curve->degree()) {
            add(evaluate(*curve, t, Side::Before));
            strip.emplace_back();
        }
        add(evaluate(*curve, t));
    }
    strip.emplace_back();
    std::copy(strip.begin(), strip.end(), samples_.assign(index, strip.size()).begin());
}

std::size_t CurvePass::sync(const Document& document, const Damage& damage, const Vec3& origin) {
    origin_ = origin;
    if (damage.everything) {
        samples_.reset(document.size());
        for (int index = 0; index < document.size(); ++index) write(document[index], index);
    } else {
        for (const int index : damage.reshaped) write(document[index], index);
        for (const auto& moved : damage.moved) write(document[moved.first], moved.first);
    }
    return samples_.upload();
}

void CurvePass::draw(Frame& frame) const {
    useLines(frame, origin_, {.size = 2.6F, .hiddenOpacity = 0.25F, .objectColours = true});
    vertices_.bind();
    frame.drawArrays(GL_LINE_STRIP, 0, samples_.all().count);
}

}  // namespace deboor
