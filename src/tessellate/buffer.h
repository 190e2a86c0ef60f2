#pragma once

#include <new>
#include <vector>

namespace deboor {

/// Aligned to cache lines, and on huge pages if it is large and the system has them.
void* allocateBuffer(std::size_t bytes);
void freeBuffer(void* data, std::size_t bytes);

/// Leaves new elements uninitialised: zeroing them would cost as much as tessellating.
template <typename T>
struct BufferAllocator {
    using value_type = T;

    BufferAllocator() = default;
    template <typename U>
    explicit BufferAllocator(const BufferAllocator<U>& /*unused*/) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocateBuffer(count * sizeof(T))); }
    void deallocate(T* data, std::size_t count) { freeBuffer(data, count * sizeof(T)); }
    template <typename U>
    void construct(U* place) {
        ::new (static_cast<void*>(place)) U;
    }
    bool operator==(const BufferAllocator&) const = default;
};

template <typename T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace deboor
