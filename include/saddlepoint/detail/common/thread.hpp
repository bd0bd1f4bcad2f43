// A thread. On Linux it is the system's own, since `<thread>` alone would add a sixth to the time
// that a program with one search takes to compile.
#pragma once

#include <algorithm>

#ifdef __linux__
#include <pthread.h>
#include <unistd.h>
#else
#include <system_error>
#include <thread>
#endif

namespace saddlepoint::detail {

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
