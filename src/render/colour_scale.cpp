#include "render/colour_scale.h"

#include "render/round_length.h"

namespace deboor {
namespace {

using Ramp = std::array<glm::vec3, 5>;

// Both ramps change steadily in lightness, and neither sets red against green.
constexpr Ramp kPurpleToOrange{{{0.36F, 0.17F, 0.52F},
                                {0.66F, 0.58F, 0.80F},
                                {0.94F, 0.94F, 0.93F},
                                {0.99F, 0.71F, 0.33F},
                                {0.72F, 0.37F, 0.02F}}};
constexpr Ramp kTealToYellow{{{0.05F, 0.27F, 0.28F},
                              {0.09F, 0.47F, 0.42F},
                              {0.33F, 0.67F, 0.43F},
                              {0.69F, 0.83F, 0.44F},
                              {0.99F, 0.97F, 0.70F}}};
constexpr double kDraftDegrees = 10;

/// The next number up whose quarters are short too. The slack keeps rounding errors from adding a step.
double roundedUp(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : {1.0, 1.2, 1.6, 2.0, 3.0, 4.0, 6.0, 8.0}) {
        if (value <= 1.001 * step * power) return step * power;
    }
    return 10 * power;
}

ColourScale automaticScale(const DrawOptions& options, const Survey& survey, double tolerance,
                           const std::string& length) {
    const auto either = [](double limit) { return Interval{-roundedUp(limit), roundedUp(limit)}; };
    switch (options.mode) {
        case Mode::Gaussian:
            return {"Gaussian curvature", "1/" + length + "²", either(survey.gaussian), kPurpleToOrange};
        case Mode::Mean:
            return {"Mean curvature", "1/" + length, either(survey.mean), kPurpleToOrange};
        case Mode::MinRadius:
            return {"Minimum radius",
                    length,
                    {0, roundedUp(survey.radius)},
                    kTealToYellow,
                    {options.modes.radiusThreshold.value_or(roundLength(survey.size / 100)), kInfinity}};
        case Mode::Draft:
            return {"Draft angle", "degrees", either(kDraftDegrees), kPurpleToOrange};
        default:
            return {"Mesh error", length, {0, tolerance}, kTealToYellow, {-kInfinity, tolerance}};
    }
}

}  // namespace

glm::vec3 ColourScale::colourOf(double value) const {
    if (!unmarked.contains(value)) return kMarkColour;
    const double place = 4 * std::clamp(range.fractionOf(value), 0.0, 1.0);
    const int stop = std::min(static_cast<int>(place), 3);
    return glm::mix(stops[stop], stops[stop + 1], static_cast<float>(place - stop));
}

ColourScale colourScaleOf(const DrawOptions& options, const Survey& survey, double tolerance, Unit unit) {
    ColourScale scale = automaticScale(options, survey, tolerance, unit == Unit::Millimetre ? "mm" : "unit");
    if (scale.unit == "unit") scale.unit = "model units";
    if (const auto manual = options.modes.ranges.find(options.mode); manual != options.modes.ranges.end())
        scale.range = manual->second;
    return scale;
}

}  // namespace deboor
