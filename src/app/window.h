#pragma once

#include <string>
#include <vector>

namespace deboor {

/// Runs the editor until the user quits. The files, and built-in examples named
/// "example:ID", open as one document. Throws Error if there is no display or no OpenGL 3.3.
void runWindow(const std::vector<std::string>& files);

}  // namespace deboor
