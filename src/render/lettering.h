#pragma once

#include <string>
#include <string_view>

#include "render/image.h"

namespace deboor {

/// The fonts of the window and the legend, best first.
inline constexpr const char* kFontFiles[] = {"/usr/share/fonts/opentype/inter/Inter-Regular.otf",
                                             "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"};

/// Writes text into images, in the system's font, or in a small built-in one if there is none.
class Lettering {
public:
    Lettering();

    /// The text is UTF-8 within Latin-1. `height` is that of a line, in pixels.
    int widthOf(std::string_view text, float height) const;
    /// `corner` is the top left of the line. The image's colours are premultiplied.
    void write(Image& image, glm::ivec2 corner, std::string_view text, float height, const glm::vec3& colour) const;

private:
    /// Calls cover(pixel, share) for what the letters touch, and returns their width.
    template <typename Cover>
    int trace(std::string_view text, float height, Cover cover) const;

    std::string font_;
};

}  // namespace deboor
