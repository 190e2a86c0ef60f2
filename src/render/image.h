#pragma once

#include <filesystem>
#include <vector>

#include "spline/types.h"

namespace deboor {

using Pixel = glm::vec<4, unsigned char>;

/// sRGB pixels, top row first.
struct Image {
    int width = 0;
    int height = 0;
    std::vector<Pixel> pixels;

    const Pixel& at(int x, int y) const { return pixels[y * width + x]; }
};

/// Writes atomically. Throws Error.
void savePng(const Image& image, const std::filesystem::path& path);

}  // namespace deboor
