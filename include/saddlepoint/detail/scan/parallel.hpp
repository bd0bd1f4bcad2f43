// Shares numbered pieces of work among threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

#include "saddlepoint/detail/reading/meter.hpp"

namespace saddlepoint::detail {

// Threads for a pass over this much memory. Starting one costs as much as reading about 1 MiB.
inline unsigned threads_for_memory(std::size_t bytes, unsigned requested) {
  const std::size_t worthwhile = bytes >> 21;
  if (worthwhile < 2) return 1;
  static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(
      std::min<std::size_t>(worthwhile, requested == 0 ? cores : requested));
}

// Calls `work(worker, piece)` once for each piece; it returns the number of entries it read.
// Worker 0 is the calling thread, and it alone touches the meter. An exception stops them all.
inline void share_pieces(std::size_t pieces, unsigned workers, meter& counter,
                         const std::function<std::size_t(unsigned, std::size_t)>& work) {
  std::atomic<std::size_t> next{0};
  std::atomic<std::uint64_t> uncounted{0};
  const auto drain = [&](unsigned worker) {
    try {
      for (std::size_t piece = next++; piece < pieces; piece = next++) {
        uncounted += work(worker, piece);
        if (worker == 0) counter.count(uncounted.exchange(0), 0);
      }
    } catch (...) {
      next = pieces;
      throw;
    }
  };

  std::vector<std::future<void>> others;  // Their destructors wait, also while unwinding.
  try {
    for (unsigned worker = 1; worker < workers; ++worker) {
      others.push_back(std::async(std::launch::async, drain, worker));
    }
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
    // No more threads are to be had. Those that run take all the pieces.
  }
  drain(0);
  for (auto& other : others) other.get();
  counter.count(uncounted);
}

}  // namespace saddlepoint::detail
