#pragma once

#include "model/document.h"

namespace deboor {

/// For formats that do not say which side of a face is outside. Turns faces that declare no shared edge so that
/// neighbours agree, keeping the larger part of each group as it is, and so that closed groups look outward.
/// Only Face::reversed changes. Returns the number of faces turned.
int orientLooseFaces(Document& document);

}  // namespace deboor
