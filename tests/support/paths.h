#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace deboor::test {

std::filesystem::path sourceFolder();

/// The folder of real-world files: $DEBOOR_SAMPLES, or shared/samples beside the checkout. Tests skip without it.
std::optional<std::filesystem::path> samplesFolder();

/// A new folder, removed with all it holds at the end of the scope.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
    std::filesystem::path write(const std::string& name, const std::string& contents) const;

private:
    std::filesystem::path path_;
};

std::string contentsOf(const std::filesystem::path& path);

}  // namespace deboor::test
