// A NaN has no place in the order, so reading one is an error.
#pragma once

#include <cstddef>
#include <type_traits>

#include "saddlepoint/errors.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

template <class T>
[[gnu::always_inline]] inline bool is_nan([[maybe_unused]] const T& x) {
  if constexpr (std::is_floating_point_v<T>) {
    return x != x;  // NOLINT(misc-redundant-expression): only a NaN differs from itself
  } else {
    return false;
  }
}

// One instruction, and no branch.
template <class T>
[[gnu::always_inline]] inline bool either_is_nan(const T& x, const T& y) {
  return (int{is_nan(x)} | int{is_nan(y)}) != 0;
}

// Out of line, so that the loops that may call it stay small. Were it to take a `cell`, GCC would
// build one in memory for every entry.
[[noreturn, gnu::cold, gnu::noinline]] inline void throw_nan(std::size_t row, std::size_t column) {
  throw nan_error(row, column);
}
[[noreturn, gnu::always_inline]] inline void throw_nan(cell at) { throw_nan(at.row, at.column); }

template <class T>
void reject_nan(const T& value, cell at) {
  if (is_nan(value)) throw_nan(at);
}

}  // namespace saddlepoint::detail
