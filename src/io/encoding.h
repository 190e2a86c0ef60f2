#pragma once

#include <string>

namespace deboor {

/// UTF-8 with '\n' line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252.
/// Throws Error for binary data.
std::string decodeText(std::string bytes);

}  // namespace deboor
