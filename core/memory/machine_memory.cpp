#include "core/memory/machine_memory.hpp"

#if __has_include(<sys/resource.h>)
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <algorithm>
#include <limits>

#include "core/memory/cgroup.hpp"

namespace saddlepoint::core {

std::size_t machine_memory() {
  static const std::size_t memory = [] {
    std::size_t least = std::numeric_limits<std::size_t>::max();
#if __has_include(<sys/resource.h>)
    least = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) *
            static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (rlimit address_space{}; getrlimit(RLIMIT_AS, &address_space) == 0) {
      least = std::min<std::size_t>(least, address_space.rlim_cur);
    }
#endif
    return std::min(least, cgroup_memory_limit());
  }();
  return memory;
}

}  // namespace saddlepoint::core
