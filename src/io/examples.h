#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/document.h"

namespace deboor {

/// One of the models in assets/, which are built into the program.
struct Example {
    std::string id;  ///< The file's name without ".deboor".
    std::string title;
};

/// In menu order. The first is the start-up surface.
std::vector<Example> examples();
Document loadExample(std::string_view id);

}  // namespace deboor
