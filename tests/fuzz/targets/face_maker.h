#pragma once

#include <string_view>

#include "model/document.h"

namespace deboor::test {

/// One to three awkward faces, with trims. Throws Error where the bytes describe no valid spline.
Document facesFrom(std::string_view bytes);

}  // namespace deboor::test
