#include "render/image.h"

#include <stb_image_write.h>

#include <string>

#include "io/files.h"
#include "spline/error.h"

namespace deboor {

void savePng(const Image& image, const std::filesystem::path& path) {
    std::string png;
    const auto append = [](void* text, void* bytes, int count) {
        static_cast<std::string*>(text)->append(static_cast<const char*>(bytes), count);
    };
    if (stbi_write_png_to_func(append, &png, image.width, image.height, 4, image.pixels.data(), 0) == 0) {
        fail("{}: not enough memory to encode {}x{} pixels", path.string(), image.width, image.height);
    }
    writeFileAtomically(path, png);
}

}  // namespace deboor
