#pragma once

#include "model/document.h"

namespace deboor {

/// Control points, with those of the trims.
std::size_t pointCountOf(const Shape& shape);
std::size_t pointCountOf(const Document& document);

/// Throws Error past the limit on the control points of a document.
void checkDocumentPoints(std::size_t count);

}  // namespace deboor
