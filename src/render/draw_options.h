#pragma once

#include <span>

namespace deboor {

enum class Mode { Shaded, Wireframe, Normals };

std::span<const Mode> allModes();
/// As the command line spells it.
const char* nameOf(Mode mode);

enum class NetDisplay { None, Current, All };

struct DrawOptions {
    Mode mode = Mode::Shaded;
    NetDisplay nets = NetDisplay::None;
    int currentObject = -1;  ///< Highlighted when there are several; -1 for none.
    bool knotLines = true;
    bool outlines = true;
    bool groundGrid = true;
    bool axisTriad = true;
    float pixelScale = 1;  ///< 2 on a HiDPI screen: scales line widths and markers.

    bool operator==(const DrawOptions&) const = default;
};

}  // namespace deboor
