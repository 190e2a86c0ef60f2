#include "ui/lab.h"

#include <cmath>

#include "ui/widgets.h"

namespace deboor {
namespace {

void recordPicture(App& app) {
    Lab& lab = app.lab;
    if (lab.drawsSeen == app.sceneDraws) return;
    const RenderStats& stats = app.renderer.stats();
    const bool synced = lab.syncsSeen != stats.syncs;
    lab.history.emplace_back(synced ? stats.tessellateMs : 0, synced ? stats.uploadMs : 0, stats.drawMs);
    if (lab.history.size() > Lab::kHistoryLength) lab.history.pop_front();
    lab.drawsSeen = app.sceneDraws;
    lab.syncsSeen = stats.syncs;
}

void watchShaders(App& app) {
    constexpr double kInterval = 0.25;
    Lab& lab = app.lab;
    if (!lab.shaderFolder.empty()) {
        requestFrame(app, kInterval);
        if (ImGui::GetTime() < lab.shadersCheckedAt + kInterval / 2) return;
        lab.shadersCheckedAt = ImGui::GetTime();
    }
    if (!app.renderer.reloadShaders(lab.shaderFolder)) return;
    app.unsynced.everything = true;
    app.syncFailed = false;
    const bool failed = !app.renderer.shaderError().empty();
    app.status = {failed ? "A shader does not compile: the Performance tab has the error" : "Reloaded the shaders",
                  failed};
}

/// A wave that depends only on a point's place, so that points that coincide stay together.
void animateNets(App& app) {
    const Document& document = app.editor.document();
    Document& animated = app.lab.animated ? *app.lab.animated : app.lab.animated.emplace(document);
    const Box box = roughBoundsOf(document);
    const double size = std::max(box.diagonal(), 1e-30);
    const double phase = 3 * ImGui::GetTime();
    Damage damage;
    for (int index = 0; index < document.size(); ++index) {
        const Object& object = document[index];
        if (object.face() == nullptr) continue;
        Surface& surface = std::get<Face>(animated.modify(index).shape).surface;
        for (int i = 0; i < std::ssize(object.points()); ++i) {
            ControlPoint point = object.points()[i];
            point.position.z +=
                0.025 * size * std::sin(phase + glm::dot(point.position - box.min, Vec3(11, 7, 3)) / size);
            surface.setPoint(i, point);
        }
        damage.addMoved(index, {0, object.rows() - 1, 0, object.columns() - 1});
    }
    app.renderer.sync(animated, damage, app.meshSettings);
    app.renderer.prepare(animated, app.draw);
}

}  // namespace

void stopStress(App& app) {
    if (app.lab.animated) app.unsynced.everything = true;
    app.lab.animated.reset();
    app.lab.stress = false;
}

void updateLab(App& app) {
    Lab& lab = app.lab;
    recordPicture(app);
    attempt(app, [&] { watchShaders(app); });
    if (lab.stress) syncScene(app);
    if (!lab.stress || (isSceneCurrent(app) && !app.rebuild && !attempt(app, [&] { animateNets(app); })))
        stopStress(app);
    if (!lab.continuous && !lab.stress) return;
    app.sceneStale = true;
    requestFrame(app);
}

}  // namespace deboor
