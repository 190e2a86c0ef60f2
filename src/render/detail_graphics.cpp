#include "render/detail_graphics.h"

#include <cmath>

namespace deboor {

DetailGraphics::DetailGraphics(std::shared_ptr<const Detail> detail, const SplineTable& splines,
                               const ModeData& modeData)
    : detail_(std::move(detail)), surfaces_(buffers_, splines, modeData) {
    buffers_.upload(detail_->mesh, {.everything = true});
    curves_.sync(*detail_);
    knotOffsets_.upload(detail_->knotOffsets);
    replaced_.upload(detail_->replaces);
}

void DetailGraphics::bindReplaced() const {
    bindBufferTexture(TextureUnit::Replaced, replacedTexture_, GL_R8I, replaced_);
}

glm::vec3 levelColourOf(const Detail* detail) {
    constexpr glm::vec3 kOwnMesh{0.8F};
    constexpr glm::vec3 kCloseUp{0.95F, 0.38F, 0.34F};
    // Each pair runs from the nearest level to one that differs by kWidestOctaves.
    constexpr glm::vec3 kCoarser[] = {{0.55F, 0.88F, 0.85F}, {0.25F, 0.35F, 0.95F}};
    constexpr glm::vec3 kFiner[] = {{0.95F, 0.9F, 0.45F}, {0.95F, 0.55F, 0.15F}};
    constexpr double kWidestOctaves = 3;
    if (detail == nullptr) return kOwnMesh;
    if (detail->isCloseUp) return kCloseUp;
    const auto& ends = detail->fineness < 1 ? kCoarser : kFiner;
    return glm::mix(ends[0], ends[1], std::min(std::abs(std::log2(detail->fineness)) / kWidestOctaves, 1.0));
}

}  // namespace deboor
