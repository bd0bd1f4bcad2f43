// The two passes over all the bounds of a side, with vectors: which lines pass a limit, and which
// line is best. They serve machine numbers of 32 and 64 bits, on processors with AVX2.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "saddlepoint/detail/common/machine_order.hpp"
#include "saddlepoint/detail/engine/line_list.hpp"

namespace saddlepoint::detail {

#ifdef SADDLEPOINT_DETAIL_AVX2

template <class T, class Compare>
concept sifts_with_vectors = machine_ordered<T, Compare> && sizeof(T) >= 4;

inline constexpr std::size_t sift_step = 8;

// For each mask of eight bits, the places of those that are set, four bits each.
inline constexpr auto places_of_bits = [] {
  std::array<std::uint32_t, 256> table{};
  for (std::uint32_t mask = 1; mask < table.size(); ++mask) {
    table[mask] = table[mask & (mask - 1)] << 4 | static_cast<unsigned>(std::countr_zero(mask));
  }
  return table;
}();

// A bit for each of eight values that is above the limit, or below it.
template <class T>
[[gnu::target("avx2"), gnu::always_inline]] inline unsigned beyond(const T* values, T limit,
                                                                   bool above) {
  constexpr std::size_t lanes = 32 / sizeof(T);
  unsigned bits = 0;
  for (std::size_t k = 0; k < sift_step; k += lanes) {
    vector_of<T, 32> x;
    std::memcpy(&x, values + k, sizeof x);
    const auto lanes_beyond = above ? x > limit : x < limit;
    if constexpr (lanes == 4) {
      bits |= __builtin_ia32_movmskpd256(reinterpret_cast<vector_of<double, 32>>(lanes_beyond))
              << k;
    } else {
      bits = __builtin_ia32_movmskps256(reinterpret_cast<vector_of<float, 32>>(lanes_beyond));
    }
  }
  return bits;
}

// Writes the lines of [begin, end) that are `beyond` the limit, or if `inverted` the others, and
// returns their number. The range is whole steps, and `out` has room for all of it.
template <class T>
[[gnu::target("avx2"), gnu::noinline]] std::size_t sift(const T* values, std::size_t begin,
                                                        std::size_t end, T limit, bool above,
                                                        bool inverted, line_index* out) {
  using indices = vector_of<line_index, 32>;
  indices first = indices{} + static_cast<line_index>(begin);
  std::size_t kept = 0;
  while (begin < end) {
    // All loads come before the stores, for the reason that in_groups.hpp gives.
    const std::size_t steps = std::min<std::size_t>((end - begin) / sift_step, 8);
    std::uint64_t mask = 0;
    for (std::size_t k = 0; k < steps * sift_step; k += sift_step) {
      mask |= std::uint64_t{beyond(values + begin + k, limit, above)} << k;
    }
    if (inverted) mask = ~mask;
    for (std::size_t k = 0; k < steps; ++k, mask >>= 8, first += sift_step) {
      const auto bits = static_cast<std::uint8_t>(mask);
      const indices places =
          (indices{} + places_of_bits[bits]) >> indices{0, 4, 8, 12, 16, 20, 24, 28};
      const indices lines = (places & 15) + first;
      std::memcpy(out + kept, &lines, sizeof lines);
      kept += std::popcount(bits);
    }
    begin += steps * sift_step;
  }
  return kept;
}

// The first greatest of [begin, end), or the first least. Only the winning block is searched.
template <bool Greatest, class T>
[[gnu::target("avx2"), gnu::noinline]] std::size_t first_extreme(const T* values, std::size_t begin,
                                                                 std::size_t end) {
  using vector = vector_of<T, 32>;
  constexpr std::size_t lanes = 32 / sizeof(T);
  constexpr std::size_t block = 16 * lanes;
  std::size_t winner = begin;
  T record = values[begin];
  for (; begin + block <= end; begin += block) {
    vector best;
    std::memcpy(&best, values + begin, sizeof best);
#pragma GCC unroll 16
    for (std::size_t k = lanes; k < block; k += lanes) {
      vector x;
      std::memcpy(&x, values + begin + k, sizeof x);
      keep<Greatest>(best, x);
    }
    const T local = extreme_lane<Greatest, T>(best);
    winner = (Greatest ? record < local : local < record) ? begin : winner;
    keep<Greatest>(record, local);
  }
  for (; begin < end; ++begin) {
    if (Greatest ? record < values[begin] : values[begin] < record) record = values[winner = begin];
  }
  while (values[winner] != record) ++winner;
  return winner;
}

#endif

}  // namespace saddlepoint::detail
