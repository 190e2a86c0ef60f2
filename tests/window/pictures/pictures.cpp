// Makes the pictures of docs/images by working the real window. Each is one function, listed in main.
#include "spline/error.h"
#include "window/driver/window_driver.h"

namespace deboor::test {
namespace {

Image startUpWindow() {
    WindowDriver window({{2560, 1440}, 2});
    window.launch();
    return window.screenshot();
}

}  // namespace
}  // namespace deboor::test

int main(int count, char** words) try {
    using namespace deboor;
    const std::map<std::string, Image (*)()> pictures = {{"window", test::startUpWindow}};
    std::vector<std::string> names(words + 1, words + count);
    if (names.empty()) {
        for (const auto& picture : pictures) names.push_back(picture.first);
    }
    for (const std::string& name : names) {
        if (!pictures.contains(name)) fail("there is no picture \"{}\"", name);
        const std::filesystem::path file = test::sourceFolder() / "docs/images" / (name + ".png");
        savePng(pictures.at(name)(), file);
        fmt::print("{}\n", file.string());
    }
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "pictures: {}\n", error.what());
    return 1;
}
