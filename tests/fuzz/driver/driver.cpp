// libFuzzer's entry, for the target that DEBOOR_FUZZ_TARGET names. scripts/fuzz runs them all.
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets/targets.h"

namespace {

deboor::test::FuzzTarget chosenTarget() {
    const auto targets = deboor::test::fuzzTargets();
    const char* name = std::getenv("DEBOOR_FUZZ_TARGET");
    if (name != nullptr && targets.contains(name)) return targets.at(name);
    std::fputs("DEBOOR_FUZZ_TARGET must name a folder of tests/fuzz/seeds\n", stderr);
    std::_Exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const deboor::test::FuzzTarget target = chosenTarget();
    target({reinterpret_cast<const char*>(data), size});
    return 0;
}
