#pragma once

#include "model/damage.h"
#include "model/document.h"
#include "render/gl/gl_objects.h"

namespace deboor {

struct Topology;

/// Which faces of a part bound material, and on which side, for shaders/cap_count.frag.
class SolidTable {
public:
    void invalidate(const Damage& damage);
    /// `bodies` may be null, or behind the objects' edits. Returns the bytes uploaded.
    std::size_t sync(const Document& objects, const std::shared_ptr<const Topology>& bodies);
    void bind() const;
    bool hasSolids() const { return hasSolids_; }

private:
    std::shared_ptr<const Topology> bodies_;
    bool isStale_ = true;
    bool hasSolids_ = false;
    /// For each object: the solid's colour in 0..255, and its number from 1, negative if the face looks into it.
    GpuBuffer buffer_;
    Texture texture_;
};

}  // namespace deboor
