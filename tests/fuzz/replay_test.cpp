// Runs each fuzz target on its seeds, which include the inputs that once broke it, in every build.
#include <gtest/gtest.h>

#include <random>

#include "fuzz/targets/targets.h"
#include "support/paths.h"

namespace deboor::test {
namespace {

TEST(Fuzz, TheSeedsKeepEveryPromise) {
    int count = 0;
    for (const auto& folder : std::filesystem::directory_iterator(sourceFolder() / "tests/fuzz/seeds")) {
        const FuzzTarget target = fuzzTargets().at(folder.path().filename());
        for (const auto& input : std::filesystem::directory_iterator(folder)) {
            EXPECT_NO_THROW(target(contentsOf(input))) << input;
            ++count;
        }
    }
    EXPECT_GT(count, 0);
}

TEST(Fuzz, RandomFacesAndSolidsKeepTheMeshersPromises) {
    std::mt19937 random(7);
    for (int trial = 0; trial < 100; ++trial) {
        std::string bytes(20 + random() % 400, 0);
        for (char& byte : bytes) byte = static_cast<char>(random() % 3 == 0 ? 0 : random());
        bytes[0] = static_cast<char>(2 * (trial % 4));
        EXPECT_NO_THROW(fuzzMesher(bytes)) << trial;
    }
}

}  // namespace
}  // namespace deboor::test
