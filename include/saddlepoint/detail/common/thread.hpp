// A thread, and a count that threads share. On Linux they are the system's and the compiler's own:
// `<thread>` and `<atomic>` would slow the compilation of every user of the library.
#pragma once

#include <algorithm>
#include <cstddef>

#ifdef __linux__
#include <pthread.h>
#include <unistd.h>
#else
#include <atomic>
#include <system_error>
#include <thread>
#endif

namespace saddlepoint::detail {

#ifdef __linux__
class shared_count {
 public:
  std::size_t fetch_add(std::size_t more) {
    return __atomic_fetch_add(&count_, more, __ATOMIC_SEQ_CST);
  }
  std::size_t exchange(std::size_t count) {
    return __atomic_exchange_n(&count_, count, __ATOMIC_SEQ_CST);
  }

 private:
  std::size_t count_ = 0;
};
#else
using shared_count = std::atomic<std::size_t>;
#endif

// Calls `other()` on a new thread and `own()` on this one, and waits for both. Neither may throw.
// If no thread is to be had, `other` is not called.
template <class Other, class Own>
void run_beside(Other other, Own own) noexcept {
#ifdef __linux__
  const auto start = [](void* call) -> void* {
    (*static_cast<Other*>(call))();
    return nullptr;
  };
  pthread_t thread{};
  const bool started = pthread_create(&thread, nullptr, start, &other) == 0;
  own();
  if (started) pthread_join(thread, nullptr);
#else
  std::thread thread;
  try {
    thread = std::thread(other);
  } catch (const std::system_error&) {
  }
  own();
  if (thread.joinable()) thread.join();
#endif
}

inline unsigned core_count() {
#ifdef __linux__
  static const auto cores = static_cast<unsigned>(std::max(1L, sysconf(_SC_NPROCESSORS_ONLN)));
#else
  static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
#endif
  return cores;
}

}  // namespace saddlepoint::detail
