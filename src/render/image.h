#pragma once

#include <filesystem>
#include <vector>

#include "spline/types.h"

namespace deboor {

inline constexpr int kLongestPictureSide = 8192;  ///< With its multisampled buffers, such a square takes 3 GB.

using Pixel = glm::vec<4, unsigned char>;

/// sRGB pixels, top row first. They are not premultiplied by their alpha.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<Pixel> pixels;

    const Pixel& at(int x, int y) const { return pixels[y * width + x]; }
};

/// Writes atomically. Throws Error.
void savePng(const Image& image, const std::filesystem::path& path);

}  // namespace deboor
