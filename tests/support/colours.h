#pragma once

#include "render/image.h"

namespace deboor::test {

inline bool isRed(const Pixel& pixel) {
    return pixel.r > pixel.g + 60 && pixel.r > pixel.b + 60 && pixel.g < pixel.b + 40;
}

inline bool isBlue(const Pixel& pixel) {
    return pixel.b > pixel.r + 60 && pixel.b > pixel.g + 30;
}

inline int gapBetween(const Pixel& a, const Pixel& b) {
    const glm::ivec4 gap = glm::abs(glm::ivec4(a) - glm::ivec4(b));
    return std::max({gap.r, gap.g, gap.b, gap.a});
}

inline int countPixels(const Image& image, bool (*matches)(const Pixel&)) {
    return static_cast<int>(std::count_if(image.pixels.begin(), image.pixels.end(), matches));
}

inline int differingPixels(const Image& a, const Image& b, int tolerance = 0) {
    int count = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) count += gapBetween(a.pixels[i], b.pixels[i]) > tolerance ? 1 : 0;
    return count;
}

}  // namespace deboor::test
