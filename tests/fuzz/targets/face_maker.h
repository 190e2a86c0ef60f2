#pragma once

#include <string_view>

#include "model/document.h"

namespace deboor::test {

/// One to three awkward faces, with trims. Throws Error where the bytes describe no valid spline.
Document facesFrom(std::string_view bytes);

/// Faces that close on each other: an awkward block, some of whose sides have a hole and a face that fills it.
Document solidFrom(std::string_view bytes);

}  // namespace deboor::test
