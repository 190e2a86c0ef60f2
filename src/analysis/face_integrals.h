#pragma once

#include "model/object.h"

namespace deboor {

struct FaceIntegrals {
    double area = 0;
    /// Of the cone from the apex to the face; positive where the face looks away from the apex.
    double volume = 0;
};

/// Integrates the surface itself over the kept region, to about nine digits.
FaceIntegrals integrateFace(const Face& face, const Vec3& apex);

}  // namespace deboor
