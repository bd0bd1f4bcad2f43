// The bounds of one side, and the passes over them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/engine/line_list.hpp"
#include "saddlepoint/detail/engine/sift.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint::detail {

// A few pointers that a loop can keep in registers.
template <class Axis, class T, class Compare>
struct side_bounds {
  slots<T> values;
  line_index* witnesses;  // For rows only: the column of the entry that gave each bound.
  Compare* less;

  const T& operator[](std::size_t line) const { return values[line]; }
  bool worse(const T& x, const T& y) const { return Axis::worse(*less, x, y); }

  // Gives the line through `at` its first bound.
  [[gnu::always_inline]] void start(cell at, const T& x) const {
    values.set(Axis::line_of(at), x);
    if constexpr (Axis::is_row) witnesses[at.row] = static_cast<line_index>(at.column);
  }

  [[gnu::always_inline]] void tighten(cell at, const T& x) const {
    const std::size_t line = Axis::line_of(at);
    if constexpr (std::is_arithmetic_v<T>) {
      // Whether an entry tightens a bound is a coin toss, so do not branch on it.
      const T old = values[line];
      const bool tighter = worse(x, old);
      values.set(line, tighter ? x : old);
      if constexpr (Axis::is_row) {
        const line_index mask = line_index{0} - line_index{tighter};
        witnesses[line] ^= (witnesses[line] ^ static_cast<line_index>(at.column)) & mask;
      }
    } else if (worse(x, values[line])) {
      start(at, x);
    }
  }

  // A sweep draws its lines in bursts, which are too short for the processor to notice. So each of
  // its reads asks for a bound that it will draw later. That may lie past the end, so the address
  // is made as an integer.
  [[gnu::always_inline]] void prefetch_past(cell at) const {
    constexpr std::uintptr_t distance = 2048 * sizeof(T);
    const auto address = reinterpret_cast<std::uintptr_t>(values.data + Axis::line_of(at));
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    prefetch(reinterpret_cast<const void*>(address + distance));
  }

  // Whether the processor finds the better bound the greater one.
  static constexpr bool greater_is_better = Axis::is_row == is_descending<Compare, T>;

  // The test that a line's bound is better than `limit`, or if `TiesPass` no worse.
  template <bool TiesPass>
  struct test {
    side_bounds bounds;
    T limit;

    bool operator()(std::size_t line) const {
      return TiesPass ? !bounds.worse(bounds[line], limit) : bounds.worse(limit, bounds[line]);
    }

    // As `line_list` asks of a test. It may leave the whole range.
    std::size_t sift_range([[maybe_unused]] std::size_t& begin, [[maybe_unused]] std::size_t end,
                           [[maybe_unused]] line_index* out) const {
#ifdef SADDLEPOINT_DETAIL_AVX2
      if constexpr (sifts_with_vectors<T, Compare>) {
        if (!has_avx2()) return 0;
        const std::size_t first = std::exchange(begin, end - (end - begin) % sift_step);
        return sift(bounds.values.data, first, begin, limit, greater_is_better != TiesPass,
                    TiesPass, out);
      }
#endif
      return 0;
    }
  };

  test<false> better_than(const T& limit) const { return {*this, limit}; }
  test<true> no_worse_than(const T& limit) const { return {*this, limit}; }

  // Among places [begin, end) of a list, the first line with the best bound.
  [[gnu::noinline]] line_index best_of(const line_list& lines, std::size_t begin,
                                       std::size_t end) const {
#ifdef SADDLEPOINT_DETAIL_AVX2
    if constexpr (sifts_with_vectors<T, Compare>) {
      if (lines.is_everything() && has_avx2()) {
        return static_cast<line_index>(first_extreme<greater_is_better>(values.data, begin, end));
      }
    }
#endif
    line_index best = lines[begin];
    for (std::size_t k = begin + 1; k < end; ++k) {
      if (worse(values[best], values[lines[k]])) [[unlikely]] {
        best = lines[k];
      }
    }
    return best;
  }
  line_index best_of(const line_list& lines) const { return best_of(lines, 0, lines.size()); }
};

// The bounds of a side that is chosen at run time, so that a contest is compiled once.
template <class T, class Compare>
struct either_side {
  slots<T> values;
  Compare* less;
  bool of_rows;

  const T& operator[](std::size_t line) const { return values[line]; }
  bool worse(const T& x, const T& y) const { return of_rows ? (*less)(y, x) : (*less)(x, y); }
};

}  // namespace saddlepoint::detail
