// What the recursive algorithms of sections 4 and 5 have in common.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// ⌈lg n⌉, but at least 1, so that it can serve as a width or a divisor.
constexpr std::size_t ceil_lg(std::size_t n) {
  return n <= 2 ? 1 : static_cast<std::size_t>(std::bit_width(n - 1));
}

/// When a square is handed to the baseline whole instead of being cut into blocks.
struct recursion_limits {
  /// The paper's early stop k: 1 is the baseline alone, 2 cuts blocks once, 0 sets no limit.
  std::size_t depth = 0;
  /// The largest length that is not cut. The paper's base case is 1; its induction starts at 16.
  std::size_t base_length = 16;

  /// `level` counts from 0 at the whole square.
  constexpr bool stops(std::size_t length, std::size_t level) const {
    return length <= std::max<std::size_t>(base_length, 1) || level + 1 == depth;
  }
};

/// Sides shrink as n → ⌈lg n⌉: at worst 2⁶⁴, 64, 6, 3, 2, 1.
inline constexpr std::size_t max_recursion_levels = 6;

/// Orders entries by value. The values of a block matrix are entries of the input, so that the
/// answer names a real cell.
template <class Compare>
struct by_value {
  Compare less;

  template <class T>
  bool operator()(const entry<T>& x, const entry<T>& y) const {
    return less(x.value, y.value);
  }
};

}  // namespace saddlepoint::detail
