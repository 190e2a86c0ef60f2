#pragma once

#include <array>
#include <string>

#include "render/draw_options.h"
#include "render/survey.h"

namespace deboor {

/// Of values past a limit. Its lightness and hue both differ from the end of the ramp that it borders.
inline constexpr glm::vec3 kMarkColour{0.92F, 0.25F, 0.78F};

/// How a measured mode turns its number into a colour.
struct ColourScale {
    std::string title;
    std::string unit;
    Interval range{0, 1};                      ///< Values outside it get the colours of its ends.
    std::array<glm::vec3, 5> stops{};          ///< Evenly spaced over the range.
    Interval unmarked{-kInfinity, kInfinity};  ///< Values outside it get kMarkColour.

    glm::vec3 colourOf(double value) const;
    bool operator==(const ColourScale&) const = default;
};

/// For a measured mode. `tolerance` is the mesh's.
ColourScale colourScaleOf(const DrawOptions& options, const Survey& survey, double tolerance, Unit unit);

}  // namespace deboor
