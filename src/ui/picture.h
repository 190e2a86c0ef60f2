#pragma once

#include "render/renderer.h"
#include "ui/contexts.h"

namespace deboor {

/// The viewport's picture, and the renderer that draws it.
struct Picture {
    Renderer renderer;
    bool stale = true;  ///< It is older than the renderer's buffers.
    Overlay overlay;    ///< The one that it shows.
    int draws = 0;
    double drawingMs = 0;  ///< That this frame has spent drawing it.
    /// A drag whose pictures take longer is drawn with fewer pixels.
    double slowestDragFrameMs = kInfinity;
    bool fallsShort = false;  ///< Of the pixel error, as the status line was last told.
    int announcedSerial = 0;  ///< The last model whose warnings were shown.
};

/// Hands the edits to the mesh service, and its finished meshes to the renderer. Neither holds the frame up for long.
void syncPicture(OpenModel& model, Gui& gui, Picture& picture);
/// Takes the levels of detail that are ready for the view, and asks for a frame while more are being made.
void refinePicture(const ViewContext& context, Picture& picture);

}  // namespace deboor
