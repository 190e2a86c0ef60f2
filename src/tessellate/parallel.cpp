#include "tessellate/parallel.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace deboor {

void withThreads(int threads, const std::function<void()>& work) {
    if (threads <= 0 || threads >= threadCount()) return work();
    tbb::task_arena(threads).execute(work);
}

void parallelFor(int count, const std::function<void(int)>& work) {
    if (count > 1 && threadCount() > 1) return tbb::parallel_for(0, count, work);
    for (int i = 0; i < count; ++i) work(i);
}

int threadCount() {
    return tbb::this_task_arena::max_concurrency();
}

}  // namespace deboor
