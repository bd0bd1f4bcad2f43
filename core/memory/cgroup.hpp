#pragma once

#include <cstddef>
#include <string>

namespace saddlepoint::core {

/// The least memory limit of this process's control group and of those above it, under version 1 or
/// 2. With no limit it is more than any machine has. `root` is put before each path that is read.
[[nodiscard]] std::size_t cgroup_memory_limit(const std::string& root = "");

}  // namespace saddlepoint::core
