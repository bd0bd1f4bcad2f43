// Every kind of entry maps to one key type, so the program compiles each algorithm once.
#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <concepts>
#include <cstdint>
#include <limits>

namespace saddlepoint::cli {

/// Keys of one matrix compare exactly as its entries do.
using key = std::int64_t;

inline constexpr key sign_bit = std::numeric_limits<key>::min();

/// A float must not be NaN. Both zeros get the key 0.
template <class T>
key to_key(T value) {
  if constexpr (std::floating_point<T>) {
    const auto bits = std::bit_cast<key>(static_cast<double>(value));
    const key negative = bits >> 63;  // Negates the magnitude without a branch.
    return ((bits & ~sign_bit) ^ negative) - negative;
  } else if constexpr (std::same_as<T, std::uint64_t>) {
    return static_cast<key>(value) ^ sign_bit;
  } else {
    return value;
  }
}

template <class T>
auto from_key(key value) {
  if constexpr (std::floating_point<T>) {
    return std::bit_cast<double>(value < 0 ? sign_bit - value : value);
  } else if constexpr (std::same_as<T, std::uint64_t>) {
    return static_cast<T>(value ^ sign_bit);
  } else {
    return value;
  }
}

/// The place of any number among the keys: at `nearby`, or just below or above it.
struct key_position {
  key nearby;
  int side = 0;  ///< -1, 0 or 1.

  friend auto operator<=>(const key_position&, const key_position&) = default;
};

}  // namespace saddlepoint::cli
