#pragma once

#include "io/io.h"
#include "support/checks.h"
#include "support/paths.h"
#include "support/shapes.h"

namespace deboor::test {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline const std::string kBpt = "1\n1 2\n0 0 0\n0 1 0.5\n0 2 0\n1 0 0\n1 1 -1.5e0\n1 2 0\n";

inline const std::string kGeomdlSurface = R"({
 "name": "Größe", "degree_u": 1, "degree_v": 2, "size_u": 2, "size_v": 3,
 "knotvector_u": [-2, -2, 5, 5], "knotvector_v": [0, 0, 0, 1, 1, 1],
 "control_points": {"points": [[0, 0, 0], [0, 1, 1], [0, 2, 0], [1, 0, 0], [1, 1, 1], [1, 2, 0]],
                    "weights": [1, 0.5, 1, 1, 2, 1]}}
)";

inline std::string newellText() {
    std::string text = "1\n16,15,14,13,12,11,10,9,8,7,6,5,4,3,2,1\n16\n";
    for (int i = 0; i < 16; ++i) text += fmt::format("{},{},0.5\n", i / 4, i % 4);
    return text;
}

inline std::filesystem::path nativeFixture() {
    return sourceFolder() / "tests/io/fixtures/version_1.deboor";
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

/// The name has no extension, so only the content can tell the format.
inline Loaded loadText(std::string text) {
    return loadFromMemory(std::move(text), "model");
}

inline std::string refusalOf(const std::string& text, const std::string& name = "model") {
    return errorOf([&] { loadFromMemory(text, name); });
}

}  // namespace deboor::test
