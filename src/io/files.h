#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace deboor {

/// The file as UTF-8 with '\n' line ends, whatever its encoding. Throws Error.
std::string readTextFile(const std::filesystem::path& path);

/// Replaces the file in one step: whenever the program dies, the old file or the new one is there, whole.
void writeFileAtomically(const std::filesystem::path& path, std::string_view contents);

}  // namespace deboor
