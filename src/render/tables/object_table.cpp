#include "render/tables/object_table.h"

#include <cmath>

namespace deboor {
namespace {

constexpr glm::vec3 kFaceColour{0.84F, 0.83F, 0.80F};
constexpr glm::vec3 kCurveColour{0.55F, 0.90F, 0.62F};
/// Black, the default in many CAD programs, would show no shading and be lost against the backdrop.
constexpr float kLeastBrightness = 0.55F;

}  // namespace

glm::vec3 legibleColour(const glm::vec3& colour) {
    return colour + std::max(0.0F, kLeastBrightness - std::max({colour.r, colour.g, colour.b}));
}

glm::ivec3 drawnColourOf(const Object& object) {
    return 255.0F * legibleColour(object.attributes.colour.value_or(object.face() ? kFaceColour : kCurveColour)) + 0.5F;
}

void ObjectTable::writeLook(const Object& object, int index) {
    glm::ivec4& look = records_[index].look;
    const auto countOfLook = [&] { return look.a > 0 && look.a <= 255 ? 1 : 0; };
    const auto opacity = static_cast<int>(std::lround(255 * (object.face() ? object.attributes.opacity : 1)));
    transparentFaces_ -= countOfLook();
    look = {drawnColourOf(object), object.attributes.visible ? 1 + opacity : 0};
    transparentFaces_ += countOfLook();
}

void ObjectTable::writeKnots(const Object& object, int index) {
    if (!object.face()) return;
    std::vector<float> fractions;
    glm::ivec4 ends(0);
    for (const Direction direction : kDirections) {
        const KnotVector& knots = object.knots(direction);
        ends[2 * axis(direction)] = static_cast<int>(fractions.size());
        for (const double t : knots.breakpoints())
            fractions.push_back(static_cast<float>(knots.domain().fractionOf(t)));
        ends[2 * axis(direction) + 1] = static_cast<int>(fractions.size()) - 1;
    }
    std::copy(fractions.begin(), fractions.end(), breakpoints_.assign(index, fractions.size()).begin());
    records_[index].knots = ends + static_cast<int>(breakpoints_.slot(index).first);
}

std::size_t ObjectTable::sync(const Document& document, const Damage& damage) {
    if (damage.everything) {
        records_.assign(document.size(), {});
        transparentFaces_ = 0;
        breakpoints_.reset(document.size());
        for (int index = 0; index < document.size(); ++index) {
            writeLook(document[index], index);
            writeKnots(document[index], index);
        }
        return recordBuffer_.upload(records_) + breakpoints_.upload();
    }
    std::size_t bytes = 0;
    for (const int index : damage.restyled) {
        writeLook(document[index], index);
        bytes += recordBuffer_.uploadPart(records_, index, 1);
    }
    for (const int index : damage.reshaped) {
        writeKnots(document[index], index);
        bytes += recordBuffer_.uploadPart(records_, index, 1);
    }
    return bytes + breakpoints_.upload();
}

void ObjectTable::bind() const {
    bindBufferTexture(TextureUnit::ObjectTable, recordTexture_, GL_RGBA32I, recordBuffer_);
    bindBufferTexture(TextureUnit::Breakpoints, breakpointTexture_, GL_R32F, breakpoints_.buffer());
}

}  // namespace deboor
