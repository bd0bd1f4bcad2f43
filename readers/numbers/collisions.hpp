#pragma once

#include <cstdint>
#include <span>

namespace saddlepoint::readers {

/// False only if any two equal doubles have equal details too. A false alarm has a chance of about
/// one in 2^39 per element. Linear time, which keeps decimals of 16 to 19 digits from needing a
/// sort.
[[nodiscard]] bool may_collide(std::span<const double> doubles,
                               std::span<const std::uint32_t> details);

}  // namespace saddlepoint::readers
