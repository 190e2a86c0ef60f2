#include "tessellate/settings.h"

namespace deboor {

const char* nameOf(Backend backend) {
    constexpr const char* kNames[] = {"cpu", "reference", "compute", "hardware"};
    return kNames[static_cast<int>(backend)];
}

std::optional<Backend> backendNamed(std::string_view name) {
    for (const Backend backend : kBackends) {
        if (name == nameOf(backend)) return backend;
    }
    return std::nullopt;
}

}  // namespace deboor
