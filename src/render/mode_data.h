#pragma once

#include <functional>

#include "render/colour_scale.h"
#include "render/spline_table.h"
#include "tessellate/mesh.h"

namespace deboor {

/// What the modes need besides the mesh. It is worked out only for the mode in use.
class ModeData {
public:
    void invalidate(const Damage& damage);
    /// Finds the flat faces whose knot lines need the spline, and says whether these options need the table at all.
    bool needsSplines(const Document& document, const DrawOptions& options);
    /// `splines` must be up to date. `mesh` is asked for only if the table leaves faces out.
    void prepare(const Document& document, Mode mode, const SplineTable& splines, double tolerance,
                 const std::function<const Mesh&()>& mesh);
    bool isPreparedFor(Mode mode) const { return preparedFor_ == mode; }

    ColourScale scale(const DrawOptions& options) const { return colourScaleOf(options, survey_, tolerance_, unit_); }
    /// Flat faces have no inner vertices, so interpolating (u, v) misplaces the knot lines of these.
    const std::set<int>& warpedPlanes() const { return warpedPlanes_; }
    /// For each vertex of the faces that the table leaves out: the principal curvatures, and the error of the triangles
    /// round it, in the table's unit. Empty if there are none.
    const GpuBuffer& vertexMeasures() const { return vertexMeasures_; }

private:
    Damage due_{.everything = true};
    std::optional<Mode> preparedFor_;
    std::set<int> warpedPlanes_;
    Survey survey_;
    double tolerance_ = 1;
    Unit unit_ = Unit::None;
    GpuBuffer vertexMeasures_;
};

}  // namespace deboor
