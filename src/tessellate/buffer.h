#pragma once

#include <new>
#include <vector>

namespace deboor {

/// Aligns to cache lines and leaves new elements uninitialised: zeroing them would cost as much as tessellating.
template <typename T>
struct BufferAllocator {
    using value_type = T;
    static constexpr std::align_val_t kAlignment{64};

    BufferAllocator() = default;
    template <typename U>
    explicit BufferAllocator(const BufferAllocator<U>& /*unused*/) {}

    T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kAlignment)); }
    void deallocate(T* data, std::size_t /*count*/) { ::operator delete(data, kAlignment); }
    template <typename U>
    void construct(U* place) {
        ::new (static_cast<void*>(place)) U;
    }
    bool operator==(const BufferAllocator&) const = default;
};

template <typename T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace deboor
