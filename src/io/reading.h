#pragma once

#include <filesystem>

#include "spline/memory.h"

namespace deboor {

/// Runs `work`, whose Errors then name the file. Running out of memory is one of them.
template <typename Work>
auto readingFile(const std::filesystem::path& path, Work&& work) {
    return withPlace(path.string(), [&] { return withMemory("to read the file", work); });
}

}  // namespace deboor
