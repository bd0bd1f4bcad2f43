#include "readers/bytes/memory_limit.hpp"

#include "readers/input_error.hpp"

#include <fmt/format.h>

namespace saddlepoint::readers {

void require_memory(double bytes, std::string_view what, std::size_t limit) {
  constexpr double gigabyte = 1e9;
  if (bytes > static_cast<double>(limit)) {
    throw input_error(fmt::format("{} needs about {:.3g} GB of memory, and there are {:.3g} GB",
                                  what, bytes / gigabyte, static_cast<double>(limit) / gigabyte));
  }
}

}  // namespace saddlepoint::readers
