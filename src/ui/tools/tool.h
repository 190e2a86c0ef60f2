#pragma once

#include "ui/contexts.h"

namespace deboor {

/// In the order of ImGui's and GLFW's numbers.
enum class MouseButton { Left, Right, Middle };

/// The mouse over the viewport, in the camera's pixels.
struct Pointer {
    Vec2 pixel{0};
    Vec2 motion{0};      ///< Since the tool last heard of it.
    Vec2 pressPixel{0};  ///< These two are of the press that began a drag.
    MouseButton button = MouseButton::Left;
    bool moved = false;  ///< Far enough since the press to be a drag and not a click.
    bool shift = false;
    bool ctrl = false;
};

struct Binding {
    std::string input;
    std::string effect;
};

/// One use of the mouse in the viewport. Tools are asked in order, and the first that takes a press gets the drag.
/// Whatever a tool previews in the editor is committed on release, and taken back on Esc.
class Tool {
public:
    virtual ~Tool() = default;

    /// For the help.
    virtual std::vector<Binding> bindings() const = 0;
    /// While no button is down. Gives true, and may add to the overlay and set Gui::hint, if a press would be its own.
    virtual bool hover(const ToolContext& /*context*/, const Pointer& /*pointer*/, Overlay& /*overlay*/) {
        return false;
    }
    virtual bool press(const ToolContext& context, const Pointer& pointer) = 0;
    virtual void drag(const ToolContext& context, const Pointer& pointer) = 0;
    virtual void release(const ToolContext& /*context*/, const Pointer& /*pointer*/) {}
    virtual void cancel(const ToolContext& /*context*/) {}
    virtual bool scroll(const ToolContext& /*context*/, const Pointer& /*pointer*/, double /*notches*/) {
        return false;
    }
    /// Every frame, wherever the mouse is.
    virtual void addOverlay(const ToolContext& /*context*/, Overlay& /*overlay*/) {}
    /// Every frame, after the scene: flat marks over its picture.
    virtual void paint(const ToolContext& /*context*/) {}
    /// Every frame in which no drag, field, menu or dialog has the keyboard.
    virtual void handleKeys(const ToolContext& /*context*/) {}
};

/// Changes whenever the document or the selection does. For what tools keep between frames.
struct EditStamp {
    ModelVersion version;
    Selection selection;

    bool operator==(const EditStamp&) const = default;
};

EditStamp stampOf(const OpenModel& model);

std::unique_ptr<Tool> makeOverlayTool();
std::unique_ptr<Tool> makeAnalysisOverlayTool();
std::unique_ptr<Tool> makeProbeTool();
std::unique_ptr<Tool> makeMeasureTool();
std::unique_ptr<Tool> makeClipFaceTool();
std::unique_ptr<Tool> makeClipTool();
std::unique_ptr<Tool> makeSketchTool();
std::unique_ptr<Tool> makeGizmoTool();
std::unique_ptr<Tool> makePullTool();
std::unique_ptr<Tool> makeConstructionTool();
std::unique_ptr<Tool> makePointTool();
std::unique_ptr<Tool> makeBoxTool();
std::unique_ptr<Tool> makeCameraTool();

/// All tools, in the order they are asked.
std::vector<std::unique_ptr<Tool>> makeTools();

}  // namespace deboor
