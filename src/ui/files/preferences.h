#pragma once

#include <filesystem>
#include <glm/vec2.hpp>
#include <string>
#include <vector>

namespace deboor {

struct App;

/// Lengths are in pixels before HiDPI scaling.
struct Preferences {
    std::filesystem::path file;  ///< Where they are kept; empty for nowhere.
    std::vector<std::filesystem::path> recentFiles;
    std::vector<std::string> commands;  ///< Typed in the command box during this run, oldest first.
    int windowWidth = 1440;
    int windowHeight = 860;
    int listWidth = 224;
    int inspectorWidth = 372;
    bool knotBar = true;
    bool saveDue = false;  ///< The recent files have changed, and must outlast a crash.
};

/// In $XDG_CONFIG_HOME/deboor, or else ~/.config/deboor. Empty if the user has neither.
std::filesystem::path preferencesFile();
/// The same in $XDG_STATE_HOME/deboor, or else ~/.local/state/deboor.
std::filesystem::path autosaveFolder();

/// For before there is a window, and so an App.
glm::ivec2 savedWindowSize(const std::filesystem::path& file);
/// Also restores the display toggles. What cannot be read keeps its default.
void loadPreferences(App& app, const std::filesystem::path& file);
void savePreferences(App& app);
void rememberFile(Preferences& preferences, const std::filesystem::path& path);

}  // namespace deboor
