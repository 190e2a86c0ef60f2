#pragma once

#include "model/damage.h"
#include "model/document.h"
#include "render/gl/slot_buffer.h"

namespace deboor {

/// Lightened, if it is too dark to show shading.
glm::vec3 legibleColour(const glm::vec3& colour);
/// Unless its copy has one. In 0..255.
glm::ivec3 drawnColourOf(const Object& object);

/// What shaders know of each object, in buffer textures, so that one draw call serves all objects.
class ObjectTable {
public:
    /// Returns the bytes uploaded.
    std::size_t sync(const Document& document, const Damage& damage);
    void bind() const;
    int size() const { return static_cast<int>(records_.size()); }
    bool hasTransparentFaces() const { return transparentFaces_ > 0; }

private:
    /// Read by styleOf in frame.glsl.
    struct Record {
        glm::ivec4 look{0};   ///< Colour in 0..255, and 0 if it is hidden, or else 1 + its opacity in 0..255.
        glm::ivec4 knots{0};  ///< The first and last index into the breakpoints for u, then for v.
    };

    void writeLook(const Object& object, int index);
    void writeKnots(const Object& object, int index);

    std::vector<Record> records_;
    int transparentFaces_ = 0;
    GpuBuffer recordBuffer_;
    SlotBuffer<float> breakpoints_{0};  ///< Scaled to [0, 1], as the mesh's parameters are.
    Texture recordTexture_;
    Texture breakpointTexture_;
};

}  // namespace deboor
