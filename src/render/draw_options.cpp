#include "render/draw_options.h"

namespace deboor {

std::span<const Mode> allModes() {
    static constexpr Mode kModes[] = {Mode::Shaded,    Mode::Wireframe,   Mode::Normals,  Mode::Zebra,
                                      Mode::Isophotes, Mode::Environment, Mode::Gaussian, Mode::Mean,
                                      Mode::MinRadius, Mode::Draft,       Mode::MeshError};
    return kModes;
}

const char* nameOf(Mode mode) {
    constexpr const char* kNames[] = {"shaded",   "wireframe", "normals",    "zebra", "isophotes", "environment",
                                      "gaussian", "mean",      "min-radius", "draft", "mesh-error"};
    return kNames[static_cast<int>(mode)];
}

}  // namespace deboor
