#pragma once

#include "ui/contexts.h"

namespace deboor {

/// Parallel section planes across one axis.
struct SectionStack {
    bool shown = false;
    int count = 9;
    std::optional<Interval> range;  ///< From the first plane to the last. Without it, they slice the model evenly.
};

struct CombSettings {
    bool onCurves = false;
    std::array<bool, 2> along{};  ///< The isocurves through the construction that run along u and along v.
    bool onSections = false;
    int teeth = 60;
    double scale = 1;

    int teethOnSections() const { return onSections ? teeth : 0; }
};

/// What the Analysis tab and its viewport tools share. Each document starts with a new one.
struct AnalysisState {
    ModelVersion version;  ///< The one that the picks and the focus belong to.
    bool showEdges = false;
    JoinThresholds thresholds;
    std::optional<Vec3> focus;  ///< The worst point of the row that was last clicked.
    std::array<SectionStack, 3> stacks;
    CombSettings combs;
    bool picksClipFace = false;           ///< The next click on a face lays the clipping plane on it.
    std::vector<Vec3> picks;              ///< The ends of the distance; at most two.
    std::optional<ClosestPoint> closest;  ///< Set if the second pick is the point nearest to the first.
};

/// Once a frame: forgets what an edit or another model has made meaningless.
void followModel(const OpenModel& model, AnalysisState& analysis);

/// These start the work if it is due, and are null while there is no result.
const SceneInspection* inspectionOf(OpenModel& model, AnalysisState& analysis);
const Cuts* stackCutsOf(OpenModel& model, AnalysisState& analysis);
const Cuts* clipCutOf(OpenModel& model, ViewState& view, AnalysisState& analysis);

/// The planes of the stacks, and the clipping plane.
CutRequest stackRequestOf(OpenModel& model, AnalysisState& analysis);
CutRequest clipRequestOf(ViewState& view);
/// From the first plane of the stack across this axis to its last.
Interval stackRange(OpenModel& model, AnalysisState& analysis, int axis);

/// Makes the point the start of the distance, and the nearest point of the current face, or of any, its end.
void measureToClosest(const AnalysisContext& context, const Vec3& from, bool currentFaceOnly);

}  // namespace deboor
