// Park and Miller's generator, as in `std::minstd_rand`, whose header is slow to compile.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace saddlepoint::detail {

class minimal_random {
 public:
  explicit minimal_random(std::uint32_t seed)
      : state_(std::max<std::uint64_t>(seed % modulus, 1)) {}
  std::size_t below(std::size_t end) { return (state_ = state_ * 48271 % modulus) % end; }

 private:
  static constexpr std::uint64_t modulus = 0x7fffffff;
  std::uint64_t state_;
};

}  // namespace saddlepoint::detail
