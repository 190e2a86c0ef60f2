#include "ui/tools/tool.h"

namespace deboor {

EditStamp stampOf(const OpenModel& model) {
    return {model.version(), model.editor.selection()};
}

std::vector<std::unique_ptr<Tool>> makeTools() {
    std::vector<std::unique_ptr<Tool>> tools;
    for (const auto make : {makeAnalysisOverlayTool, makeOverlayTool, makeClipFaceTool, makeClipTool, makeProbeTool,
                            makeMeasureTool, makeSketchTool, makeGizmoTool, makePullTool, makeConstructionTool,
                            makePointTool, makeBoxTool, makeCameraTool})
        tools.push_back(make());
    return tools;
}

}  // namespace deboor
