#include "ui/preferences.h"

#include <charconv>
#include <cstdlib>
#include <fstream>
#include <variant>

#include "io/files.h"
#include "spline/error.h"
#include "ui/app.h"

namespace deboor {
namespace {

constexpr std::size_t kMaxRecentFiles = 10;
constexpr int kMaxStoredLength = 16384;

std::map<std::string, std::variant<bool*, int*>> storedValues(App& app) {
    Preferences& preferences = app.preferences;
    return {{"window-width", &preferences.windowWidth}, {"window-height", &preferences.windowHeight},
            {"list-width", &preferences.listWidth},     {"inspector-width", &preferences.inspectorWidth},
            {"knot-bar", &preferences.knotBar},         {"link-coincident", &preferences.linkCoincident},
            {"knot-lines", &app.draw.knotLines},        {"outlines", &app.draw.outlines},
            {"ground-grid", &app.draw.groundGrid},      {"axis-triad", &app.draw.axisTriad},
            {"orthographic", &app.camera.orthographic}};
}

std::filesystem::path userFolder(const char* variable, const char* belowHome, const char* inside) {
    const auto folderIn = [](const char* name) {
        const char* value = std::getenv(name);
        return std::filesystem::path(value && *value == '/' ? value : "");
    };
    if (const auto chosen = folderIn(variable); !chosen.empty()) return chosen / inside;
    if (const auto home = folderIn("HOME"); !home.empty()) return home / belowHome / inside;
    return {};
}

}  // namespace

std::filesystem::path preferencesFile() {
    return userFolder("XDG_CONFIG_HOME", ".config", "deboor/settings");
}

std::filesystem::path autosaveFolder() {
    return userFolder("XDG_STATE_HOME", ".local/state", "deboor/autosave");
}

void loadPreferences(App& app, const std::filesystem::path& file) {
    app.preferences.file = file;
    const auto values = storedValues(app);
    std::vector<std::filesystem::path>& recent = app.preferences.recentFiles;
    std::ifstream stream(file);
    for (std::string line; std::getline(stream, line);) {
        const std::string key = line.substr(0, line.find('='));
        const std::string text = line.substr(std::min(key.size() + 1, line.size()));
        if (key == "recent" && recent.size() < kMaxRecentFiles) recent.emplace_back(text);
        int number = -1;
        std::from_chars(text.data(), text.data() + text.size(), number);
        const auto value = values.find(key);
        if (value == values.end() || number < 0 || number > kMaxStoredLength) continue;
        std::visit([&]<typename T>(T* target) { *target = static_cast<T>(number); }, value->second);
    }
}

void savePreferences(App& app) {
    const std::filesystem::path& file = app.preferences.file;
    if (file.empty()) return;
    std::string text;
    for (const auto& [key, value] : storedValues(app)) {
        text += fmt::format("{}={}\n", key, std::visit([](auto* source) -> int { return *source; }, value));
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

void rememberFile(App& app, const std::filesystem::path& path) {
    std::vector<std::filesystem::path>& recent = app.preferences.recentFiles;
    std::error_code ignored;
    const std::filesystem::path full = std::filesystem::absolute(path, ignored);
    std::erase(recent, full);
    recent.insert(recent.begin(), full);
    if (recent.size() > kMaxRecentFiles) recent.pop_back();
    savePreferences(app);
}

}  // namespace deboor
