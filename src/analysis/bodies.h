#pragma once

#include "analysis/inspection.h"

namespace deboor {

/// Fills in the areas, the volume and the flipped faces, from the joins and the open edges. A closed body that lies
/// inside another of the same part is a cavity.
void measureBodies(const Document& document, ModelInspection& inspection);

}  // namespace deboor
