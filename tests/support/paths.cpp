#include "support/paths.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace deboor::test {

std::filesystem::path sourceFolder() {
    return DEBOOR_SOURCE_DIR;
}

std::optional<std::filesystem::path> samplesFolder() {
    const char* chosen = std::getenv("DEBOOR_SAMPLES");
    std::filesystem::path folder = chosen != nullptr ? chosen : sourceFolder().parent_path() / "shared" / "samples";
    if (!std::filesystem::exists(folder / "expected.json")) return std::nullopt;
    return folder;
}

ScratchFolder::ScratchFolder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "deboor-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(const std::string& name, const std::string& contents) const {
    std::ofstream(path_ / name, std::ios::binary) << contents;
    return path_ / name;
}

std::string contentsOf(const std::filesystem::path& path) {
    std::ostringstream contents;
    contents << std::ifstream(path, std::ios::binary).rdbuf();
    return contents.str();
}

}  // namespace deboor::test
