#include "tessellate/buffer.h"

#include <sys/mman.h>

namespace deboor {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::align_val_t alignmentFor(std::size_t bytes) {
    return std::align_val_t{bytes >= 2 * kHugePage ? kHugePage : 64};
}

}  // namespace

void* allocateBuffer(std::size_t bytes) {
    void* data = ::operator new(bytes, alignmentFor(bytes));
#ifdef MADV_HUGEPAGE
    // Faulting in small pages costs several times as much as tessellating into them.
    if (bytes >= 2 * kHugePage) madvise(data, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
    return data;
}

void freeBuffer(void* data, std::size_t bytes) {
    ::operator delete(data, alignmentFor(bytes));
}

}  // namespace deboor
