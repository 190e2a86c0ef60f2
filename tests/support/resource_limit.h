#pragma once

#include <sys/resource.h>

#include <algorithm>

namespace deboor::test {

/// Lowers one of this process's limits, such as RLIMIT_FSIZE, until the end of the scope.
class ResourceLimit {
public:
    ResourceLimit(int resource, rlim_t value) : resource_(resource) {
        getrlimit(resource, &before_);
        const rlimit lowered{std::min(value, before_.rlim_cur), before_.rlim_max};
        setrlimit(resource, &lowered);
    }
    ~ResourceLimit() { setrlimit(resource_, &before_); }
    ResourceLimit(const ResourceLimit&) = delete;
    ResourceLimit& operator=(const ResourceLimit&) = delete;

private:
    int resource_;
    rlimit before_{};
};

}  // namespace deboor::test
