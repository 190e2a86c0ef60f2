#pragma once

#include "cad/answer.h"

// The helper's jobs. Each throws Error if it cannot be done at all.
namespace deboor {

void importIges(std::string_view text, Answer& answer);
/// `path` is where the files that an assembly refers to are looked for.
void importStep(const std::string& text, const std::string& path, Answer& answer);

/// These return the text of the file.
std::string exportIges(std::vector<Object> objects, Answer& answer);
std::string exportStep(const std::vector<Object>& objects, Answer& answer);

}  // namespace deboor
