// Shares numbered pieces of work among threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>

#include "saddlepoint/detail/common/thread.hpp"
#include "saddlepoint/detail/reading/meter.hpp"

namespace saddlepoint::detail {

// Threads for a pass over this much memory. Starting one costs as much as reading about 1 MiB.
inline unsigned threads_for_memory(std::size_t bytes, unsigned requested) {
  const std::size_t worthwhile = bytes >> 21;
  if (worthwhile < 2) return 1;
  return static_cast<unsigned>(
      std::min<std::size_t>(worthwhile, requested == 0 ? core_count() : requested));
}

// Each worker starts the next. If threads run out, those that run take all the work.
template <class Work>
void run_workers(unsigned worker, unsigned workers, const Work& work) {
  if (worker + 1 >= workers) return work(worker);
  run_beside([&] { run_workers(worker + 1, workers, work); }, [&] { work(worker); });
}

// Calls `work(worker, piece)` once for each piece; it returns the number of entries it read.
// Worker 0 is the calling thread, and it alone touches the meter. The first exception stops them
// all, and is thrown here.
template <class Work>
void share_pieces(std::size_t pieces, unsigned workers, meter& counter, const Work& work) {
  shared_count next;
  shared_count uncounted;
  shared_count failures;
  std::exception_ptr failure;
  const auto drain = [&](unsigned worker) {
    try {
      for (std::size_t piece = next.fetch_add(1); piece < pieces; piece = next.fetch_add(1)) {
        uncounted.fetch_add(work(worker, piece));
        if (worker == 0) counter.count(uncounted.exchange(0), 0);
      }
    } catch (...) {
      next.exchange(pieces);
      if (failures.fetch_add(1) == 0) failure = std::current_exception();
    }
  };
  run_workers(0, workers, drain);
  if (failure) std::rethrow_exception(failure);
  counter.count(uncounted.exchange(0));
}

}  // namespace saddlepoint::detail
