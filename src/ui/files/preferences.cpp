#include "ui/files/preferences.h"

#include <fstream>
#include <variant>

#include "base/error.h"
#include "base/limits.h"
#include "base/number_text.h"
#include "base/system/files.h"
#include "base/system/machine.h"
#include "ui/app.h"

namespace deboor {
namespace {

constexpr std::size_t kMaxRecentFiles = 10;
constexpr int kMaxStoredLength = 16384;

struct Setting {
    std::variant<bool*, int*, NetDisplay*, Spacing*> value;
    int least = 0;
    int most = kMaxStoredLength;
};

std::map<std::string, Setting> storedValues(App& app) {
    Preferences& preferences = app.preferences;
    ToolState& tools = app.tools;
    // What a CAD part hides for the time being is not the user's choice.
    std::optional<SplineDisplay>& aside = app.view.displaySetAside;
    return {{"window-width", {&preferences.windowWidth}},
            {"window-height", {&preferences.windowHeight}},
            {"list-width", {&preferences.listWidth}},
            {"inspector-width", {&preferences.inspectorWidth}},
            {"knot-bar", {&preferences.knotBar}},
            {"link-coincident", {&tools.linkCoincident}},
            {"nets", {aside ? &aside->nets : &app.view.draw.nets, 0, static_cast<int>(NetDisplay::All)}},
            {"knot-lines", {aside ? &aside->knotLines : &app.view.draw.knotLines}},
            {"construction", {aside ? &aside->construction : &app.view.probe.visible}},
            {"outlines", {&app.view.draw.outlines}},
            {"ground-grid", {&app.view.draw.groundGrid}},
            {"axis-triad", {&app.view.draw.axisTriad}},
            {"orthographic", {&app.view.camera.orthographic}},
            {"influence", {&tools.overlays.influence}},
            {"convex-hull", {&tools.overlays.hull}},
            {"knot-points", {&tools.overlays.knotPoints}},
            {"tangents", {&tools.overlays.tangents}},
            {"derivative", {&tools.overlays.derivative}},
            {"snap-to-grid", {&tools.snapping.toGrid}},
            {"snap-to-points", {&tools.snapping.toPoints}},
            {"move-to", {&tools.typedMoveIsAbsolute}},
            {"pivot-at-origin", {&tools.pivotAtOrigin}},
            {"pull-along-normal", {&tools.pullAlongNormal}},
            {"sketch-degree", {&tools.sketch.degree, 1, kMaxDegree}},
            {"sketch-spacing", {&tools.sketch.spacing, 0, static_cast<int>(Spacing::Centripetal)}}};
}

std::filesystem::path inside(const std::filesystem::path& folder, const char* name) {
    return folder.empty() ? folder : folder / name;
}

std::vector<std::pair<std::string, std::string>> entriesIn(const std::filesystem::path& file) {
    std::vector<std::pair<std::string, std::string>> entries;
    std::ifstream stream(file);
    for (std::string line; std::getline(stream, line);) {
        const std::string key = line.substr(0, line.find('='));
        entries.emplace_back(key, line.substr(std::min(key.size() + 1, line.size())));
    }
    return entries;
}

}  // namespace

std::filesystem::path preferencesFile() {
    return inside(settingsFolder(), "settings");
}

std::filesystem::path autosaveFolder() {
    return inside(stateFolder(), "autosave");
}

glm::ivec2 savedWindowSize(const std::filesystem::path& file) {
    const Preferences usual;
    glm::ivec2 size(usual.windowWidth, usual.windowHeight);
    for (const auto& [key, text] : entriesIn(file)) {
        if (key == "window-width") size.x = parseNumber<int>(text).value_or(size.x);
        if (key == "window-height") size.y = parseNumber<int>(text).value_or(size.y);
    }
    return glm::min(size, kLongestPictureSide);
}

void loadPreferences(App& app, const std::filesystem::path& file) {
    app.preferences.file = file;
    const auto values = storedValues(app);
    std::vector<std::filesystem::path>& recent = app.preferences.recentFiles;
    for (const auto& [key, text] : entriesIn(file)) {
        if (key == "recent" && recent.size() < kMaxRecentFiles) recent.emplace_back(text);
        const int number = parseNumber<int>(text).value_or(-1);
        const auto setting = values.find(key);
        if (setting == values.end() || number < setting->second.least || number > setting->second.most) continue;
        std::visit([&]<typename T>(T* target) { *target = static_cast<T>(number); }, setting->second.value);
    }
    if (!recent.empty()) app.gui.folder = recent.front().parent_path();
}

void savePreferences(App& app) {
    const std::filesystem::path& file = app.preferences.file;
    if (file.empty()) return;
    std::string text;
    for (const auto& [key, setting] : storedValues(app)) {
        text += fmt::format("{}={}\n", key,
                            std::visit([](auto* source) { return static_cast<int>(*source); }, setting.value));
    }
    for (const auto& path : app.preferences.recentFiles) {
        if (path.native().find('\n') == std::string::npos) text += fmt::format("recent={}\n", path.string());
    }
    try {
        std::filesystem::create_directories(file.parent_path());
        writeFileAtomically(file, text);
    } catch (const std::exception& error) {
        fmt::print(stderr, "deboor: warning: settings were not saved: {}\n", error.what());
    }
}

void rememberFile(Preferences& preferences, const std::filesystem::path& path) {
    std::vector<std::filesystem::path>& recent = preferences.recentFiles;
    std::error_code ignored;
    const std::filesystem::path full = std::filesystem::absolute(path, ignored);
    std::erase(recent, full);
    recent.insert(recent.begin(), full);
    if (recent.size() > kMaxRecentFiles) recent.pop_back();
    preferences.saveDue = true;
}

}  // namespace deboor
