#pragma once

#include <cstddef>

namespace saddlepoint::core {

/// The least of the physical memory, the cgroup's limit and the address-space limit, in bytes.
[[nodiscard]] std::size_t machine_memory();

}  // namespace saddlepoint::core
