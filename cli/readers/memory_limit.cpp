#include "memory_limit.hpp"

#include "input_error.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace saddlepoint::cli {

std::size_t machine_memory() {
  static const std::size_t memory = [] {
    auto least = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
                 static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (rlimit address_space{}; getrlimit(RLIMIT_AS, &address_space) == 0) {
      least = std::min<std::size_t>(least, address_space.rlim_cur);
    }
    if (std::size_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
      least = std::min(least, container);
    }
    return least;
  }();
  return memory;
}

void require_memory(double bytes, std::string_view what, std::size_t limit) {
  constexpr double gigabyte = 1e9;
  if (bytes > static_cast<double>(limit)) {
    throw input_error(fmt::format("{} needs about {:.3g} GB of memory, and there are {:.3g} GB",
                                  what, bytes / gigabyte, static_cast<double>(limit) / gigabyte));
  }
}

}  // namespace saddlepoint::cli
