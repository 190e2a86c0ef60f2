#include "ui/playback.h"

#include <cmath>

#include "render/construction_overlay.h"

namespace deboor {

int lastStep(App& app) {
    const Object* object = app.editor.current();
    return object ? constructionSteps(*object, probeParameters(app)) : 0;
}

void stepConstruction(App& app, int levels) {
    const double last = lastStep(app);
    const double from = std::min(app.probe.step, last);
    const double to = (levels > 0 ? std::floor(from) : std::ceil(from)) + levels;
    app.probe.step = to >= last ? kInfinity : std::max(0.0, to);
    app.probe.playing = false;
    app.probe.visible = true;
}

void togglePlayback(App& app) {
    if (app.probe.step >= lastStep(app)) app.probe.step = 0;
    app.probe.playing = !app.probe.playing;
    app.probe.visible = true;
}

void advancePlayback(App& app, double seconds) {
    constexpr double kLevelsPerSecond = 1.1;
    constexpr double kLongestPlay = 12;
    constexpr double kLongestFrame = 0.2;
    if (!app.probe.playing) return;
    const double last = lastStep(app);
    app.probe.step += std::min(seconds, kLongestFrame) * std::max(kLevelsPerSecond, last / kLongestPlay);
    if (app.probe.step >= last) {
        app.probe.step = kInfinity;
        app.probe.playing = false;
    }
    requestFrame(app);
}

}  // namespace deboor
