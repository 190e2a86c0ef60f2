#include "render/lettering.h"

#include <stb_easy_font.h>
#include <stb_truetype.h>

#include <cmath>

#include "io/files.h"
#include "spline/error.h"

namespace deboor {
namespace {

std::vector<int> latinLetters(std::string_view text) {
    std::vector<int> letters;
    for (const char byte : text) {
        const int code = static_cast<unsigned char>(byte);
        if ((code & 0xC0) == 0x80 && !letters.empty()) {
            letters.back() = (letters.back() & 0x1F) << 6 | (code & 0x3F);
        } else {
            letters.push_back(code);
        }
    }
    return letters;
}

template <typename Cover>
int traceBuiltIn(std::string_view text, float height, Cover cover) {
    constexpr int kSuperscriptTwo = 0xB2;
    std::string ascii;
    for (const int letter : latinLetters(text)) {
        ascii += letter == kSuperscriptTwo ? "^2" : std::string(1, letter < 0x7F ? static_cast<char>(letter) : '?');
    }
    const float zoom = std::max(1.0F, std::round(height / 14));
    std::vector<glm::vec4> corners(128 * ascii.size());
    const int quads = stb_easy_font_print(0, 3, ascii.data(), nullptr, corners.data(),
                                          static_cast<int>(corners.size() * sizeof(corners[0])));
    for (int quad = 0; quad < quads; ++quad) {
        const glm::ivec2 from(zoom * glm::vec2(corners[4 * quad]));
        const glm::ivec2 to(zoom * glm::vec2(corners[4 * quad + 2]));
        for (int y = from.y; y < to.y; ++y) {
            for (int x = from.x; x < to.x; ++x) cover(glm::ivec2(x, y), 1.0F);
        }
    }
    return static_cast<int>(zoom) * stb_easy_font_width(ascii.data());
}

}  // namespace

Lettering::Lettering() {
    for (const char* path : kFontFiles) {
        std::error_code missing;
        if (font_.empty() && std::filesystem::is_regular_file(path, missing)) font_ = readFile(path);
    }
}

template <typename Cover>
int Lettering::trace(std::string_view text, float height, Cover cover) const {
    stbtt_fontinfo font;
    if (font_.empty() || stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(font_.data()), 0) == 0)
        return traceBuiltIn(text, height, cover);
    const float scale = stbtt_ScaleForPixelHeight(&font, height);
    const auto baseline = static_cast<int>(std::lround(0.8F * height));
    float pen = 0;
    for (const int letter : latinLetters(text)) {
        glm::ivec2 size(0);
        glm::ivec2 offset(0);
        unsigned char* shares = stbtt_GetCodepointBitmapSubpixel(&font, scale, scale, glm::fract(pen), 0, letter,
                                                                 &size.x, &size.y, &offset.x, &offset.y);
        offset += glm::ivec2(static_cast<int>(pen), baseline);
        for (int i = 0; shares != nullptr && i < size.x * size.y; ++i)
            cover(offset + glm::ivec2(i % size.x, i / size.x), static_cast<float>(shares[i]) / 255);
        stbtt_FreeBitmap(shares, nullptr);
        int advance = 0;
        stbtt_GetCodepointHMetrics(&font, letter, &advance, nullptr);
        pen += scale * static_cast<float>(advance);
    }
    return static_cast<int>(std::ceil(pen));
}

int Lettering::widthOf(std::string_view text, float height) const {
    return trace(text, height, [](glm::ivec2 /*pixel*/, float /*share*/) {});
}

void Lettering::write(Image& image, glm::ivec2 corner, std::string_view text, float height,
                      const glm::vec3& colour) const {
    trace(text, height, [&](glm::ivec2 offset, float share) {
        const glm::ivec2 place = corner + offset;
        if (place.x < 0 || place.y < 0 || place.x >= image.width || place.y >= image.height) return;
        Pixel& pixel = image.pixels[place.y * image.width + place.x];
        pixel = glm::mix(glm::vec4(pixel), 255.0F * glm::vec4(colour, 1), share);
    });
}

}  // namespace deboor
