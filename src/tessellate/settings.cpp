#include "tessellate/settings.h"

namespace deboor {

const char* nameOf(Backend backend) {
    return backend == Backend::Cpu ? "cpu" : "reference";
}

std::optional<Backend> backendNamed(std::string_view name) {
    for (const Backend backend : {Backend::Cpu, Backend::Reference}) {
        if (name == nameOf(backend)) return backend;
    }
    return std::nullopt;
}

}  // namespace deboor
