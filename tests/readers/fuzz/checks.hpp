#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string_view>

namespace saddlepoint::test {

inline void require(bool holds, std::string_view claim) {
  if (!holds) {
    std::cerr << "failed: " << claim << '\n';
    std::abort();
  }
}

inline std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

}  // namespace saddlepoint::test
