#include "render/draw_options.h"

namespace deboor {

std::span<const Mode> allModes() {
    static constexpr Mode kModes[] = {Mode::Shaded, Mode::Wireframe, Mode::Normals};
    return kModes;
}

const char* nameOf(Mode mode) {
    constexpr const char* kNames[] = {"shaded", "wireframe", "normals"};
    return kNames[static_cast<int>(mode)];
}

}  // namespace deboor
