#pragma once

#include <optional>
#include <span>

#include "spline/types.h"

namespace deboor {

enum class Mode { Shaded, Wireframe, Normals };

std::span<const Mode> allModes();
/// As the command line spells it.
const char* nameOf(Mode mode);

enum class NetDisplay { None, Current, All };

/// Cuts away the faces, outlines and curves on the side that the normal points to. Nets and overlays stay whole.
struct ClipPlane {
    Vec3 point{0};
    Vec3 normal{0, 0, 1};

    bool operator==(const ClipPlane&) const = default;
};

struct DrawOptions {
    Mode mode = Mode::Shaded;
    NetDisplay nets = NetDisplay::None;
    int currentObject = -1;  ///< Highlighted when there are several; -1 for none.
    bool knotLines = true;
    bool outlines = true;
    bool groundGrid = true;
    bool axisTriad = true;
    float pixelScale = 1;  ///< 2 on a HiDPI screen: scales line widths and markers.
    std::optional<ClipPlane> clipPlane;

    bool operator==(const DrawOptions&) const = default;
};

}  // namespace deboor
