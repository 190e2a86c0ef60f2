#pragma once

#include <functional>
#include <map>

#include "tessellate/mesh.h"

namespace deboor {

/// How well one face's mesh came out.
struct FaceReport {
    double error = 0;     ///< The largest that was measured, in its cells, its triangles and its chords.
    bool capped = false;  ///< Refinement stopped at a cap, with the face still outside the tolerance.
    bool empty = false;   ///< It has no triangles.
    int wideSeams = 0;    ///< The seams that it leads whose sides are farther apart than the tolerance.
    double widestGap = 0;
    int acrossWidest = 0;  ///< The other face of the widest of those.
    /// How far closing a gap between trims has moved a corner, if that breaks the tolerance.
    double cornerShift = 0;

    bool operator==(const FaceReport&) const = default;
};

/// The reports of all faces. Changing one, and summing them up, takes no pass over those that have nothing to warn of.
class MeshReport {
public:
    MeshReport() = default;
    explicit MeshReport(int objects) : errors_(2 * objects, 0.0) {}

    void set(int object, const FaceReport& report);
    /// Counts one more measurement toward the object's error.
    void raiseError(int object, double error);
    double errorOf(int object) const { return errors_[errors_.size() / 2 + object]; }
    double worstError() const { return errors_.empty() ? 0 : errors_[1]; }
    /// `numberOf` gives what the messages call an object.
    std::vector<std::string> warnings(double tolerance, const std::function<int(int)>& numberOf) const;

private:
    /// A binary tree from index 1, in which each entry is the larger of its two children. Its second half are the
    /// faces.
    std::vector<double> errors_;
    std::map<int, FaceReport> troubled_;
};

}  // namespace deboor
