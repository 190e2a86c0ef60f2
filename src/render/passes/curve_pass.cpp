#include "render/passes/curve_pass.h"

namespace deboor {

CurvePass::CurvePass() {
    StrokeVertex::describe(vertices_, samples_.buffer());
}

void CurvePass::write(const std::map<ObjectId, Polylines>& curves, const Vec3& origin, ObjectId id) {
    std::vector<StrokeVertex> strip;
    if (const auto curve = curves.find(id); curve != curves.end()) {
        for (const std::vector<Vec3>& line : curve->second) {
            for (const Vec3& point : line) strip.push_back({point - origin, id});
            strip.emplace_back();
        }
    }
    std::copy(strip.begin(), strip.end(), samples_.assign(id, strip.size()).begin());
}

std::size_t CurvePass::sync(const PartMesh& mesh, const Damage& damage) {
    const Vec3& origin = mesh.live.mesh().origin;
    if (damage.everything) {
        samples_.reset(mesh.objects.size());
        for (const auto& curve : mesh.curves) write(mesh.curves, origin, curve.first);
    } else {
        for (const ObjectId id : damage.reshaped) write(mesh.curves, origin, id);
        for (const auto& moved : damage.moved) write(mesh.curves, origin, moved.first);
    }
    return samples_.upload();
}

std::size_t CurvePass::sync(const Detail& detail) {
    samples_.reset(static_cast<int>(detail.replaces.size()));
    for (const auto& curve : detail.curves) write(detail.curves, detail.mesh.origin, curve.first);
    return samples_.upload();
}

void CurvePass::draw(Frame& frame) const {
    if (samples_.all().count == 0) return;
    useLines(frame, frame.part.copies->anchor(), {.size = 2.6F, .hiddenOpacity = 0.25F, .objectColours = true});
    vertices_.bind();
    frame.drawArrays(GL_LINE_STRIP, 0, samples_.all().count);
}

}  // namespace deboor
