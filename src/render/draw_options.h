#pragma once

#include <map>
#include <optional>
#include <span>

#include "spline/types.h"

namespace deboor {

enum class Mode {
    Shaded,
    Wireframe,
    Normals,
    Zebra,
    Isophotes,
    Environment,
    Gaussian,
    Mean,
    MinRadius,
    Draft,
    MeshError
};

std::span<const Mode> allModes();
/// As the command line spells it.
const char* nameOf(Mode mode);

/// Whether the mode evaluates the spline at each pixel.
constexpr bool isExact(Mode mode) {
    return mode >= Mode::Zebra;
}
/// Whether the mode shows a number as a colour, with a legend.
constexpr bool isMeasured(Mode mode) {
    return mode >= Mode::Gaussian;
}

constexpr bool showsCurvature(Mode mode) {
    return mode == Mode::Gaussian || mode == Mode::Mean || mode == Mode::MinRadius;
}

struct ModeSettings {
    static constexpr int kMostStripes = 200;

    int stripes = 12;                       ///< Of zebra and isophotes: the dark ones in half a turn.
    double stripeAngle = 0;                 ///< Of zebra, in degrees anticlockwise from horizontal.
    Vec3 light{0, 0, 1};                    ///< Of isophotes. Neither direction may be zero.
    Vec3 pull{0, 0, 1};                     ///< Of draft.
    std::optional<double> radiusThreshold;  ///< Tighter radii are marked. By default, about 1% of the model's size.
    std::map<Mode, Interval> ranges;        ///< A measured mode that has none here chooses its own.
    bool lit = false;  ///< Shades measured modes a little, at the price of colours that differ from the legend's.
    bool legend = true;

    bool operator==(const ModeSettings&) const = default;
};

enum class NetDisplay { None, Current, All };

/// Cuts away the faces, outlines and curves on the side that the normal points to. Nets and overlays stay whole.
struct ClipPlane {
    Vec3 point{0};
    Vec3 normal{0, 0, 1};
    bool caps = true;  ///< Closed bodies show their section.

    bool operator==(const ClipPlane&) const = default;
};

struct DrawOptions {
    Mode mode = Mode::Shaded;
    NetDisplay nets = NetDisplay::None;
    int currentObject = -1;     ///< Highlighted when there are several; -1 for none.
    int currentPlacement = -1;  ///< All that it holds is highlighted; -1 for none.
    bool knotLines = true;
    bool outlines = true;
    bool groundGrid = true;
    bool axisTriad = true;
    bool coloursByLevel = false;  ///< Faces show their level of detail in place of their own colours.
    /// sRGB and opacity. It takes the place of the gradient and the ground grid.
    std::optional<glm::vec4> background;
    float pixelScale = 1;  ///< 2 on a HiDPI screen: scales line widths and markers.
    std::optional<ClipPlane> clipPlane;
    ModeSettings modes;
    float pixelError = 0.5F;  ///< How far triangles and lines may stray on screen, unless a tolerance or a grid is set.

    bool operator==(const DrawOptions&) const = default;
};

}  // namespace deboor
