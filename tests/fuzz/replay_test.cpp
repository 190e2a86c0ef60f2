// Runs each fuzz target on its seeds, which include the inputs that once broke it, in every build.
#include <gtest/gtest.h>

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

}  // namespace
}  // namespace deboor::test
