// Positions that spread evenly over a line, however many of them are taken.
#pragma once

#include <cstddef>
#include <cstdint>

#include "saddlepoint/detail/engine/tuning.hpp"

namespace saddlepoint::detail {

// The k-th of them, below `length`, which fits in 32 bits. They may repeat.
inline std::size_t scattered_position(std::size_t k, std::size_t length) {
  const std::uint64_t fraction = static_cast<std::uint32_t>(k * tuning::golden_step);
  return fraction * length >> 32;
}

}  // namespace saddlepoint::detail
