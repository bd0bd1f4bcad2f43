// The inner loop of the scan: one pass over memory that finds the extreme of every line and the
// opposite extreme of every position across the lines.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <functional>
#include <limits>
#include <type_traits>

namespace saddlepoint::detail {

template <class Compare, class T>
inline constexpr bool is_ascending =
    std::is_same_v<Compare, std::less<>> || std::is_same_v<Compare, std::less<T>> ||
    std::is_same_v<Compare, std::ranges::less>;

template <class Compare, class T>
inline constexpr bool is_descending =
    std::is_same_v<Compare, std::greater<>> || std::is_same_v<Compare, std::greater<T>> ||
    std::is_same_v<Compare, std::ranges::greater>;

// Whether the processor's own minimum and maximum implement this order.
template <class T, class Compare>
concept machine_ordered = std::is_arithmetic_v<T> && !std::is_same_v<T, bool> && sizeof(T) <= 8 &&
                          (is_ascending<Compare, T> || is_descending<Compare, T>);

// The value that a fold starts from.
template <class T>
constexpr T identity_of(bool maximum) {
  using limits = std::numeric_limits<T>;
  if constexpr (limits::has_infinity) return maximum ? -limits::infinity() : limits::infinity();
  return maximum ? limits::lowest() : limits::max();
}

// Entry p of line k is `data[k * stride + p * step]`. A fold merges each line's maximum into
// `along[k]` and each position's minimum into `across[p]`, or the reverse if `Max` is false.
// It returns false if it met a NaN, and the outputs then mean nothing.
template <class T>
struct strip {
  const T* data;
  std::size_t lines;
  std::size_t length;
  std::ptrdiff_t stride;
  std::ptrdiff_t step;

  const T* line(std::size_t k) const { return data + static_cast<std::ptrdiff_t>(k) * stride; }
};

// Serves numbers and vectors of them. References keep vectors out of the calling convention.
template <bool Max, class V>
[[gnu::always_inline]] inline void keep(V& best, const V& x) {
  if constexpr (Max) {
    best = best > x ? best : x;
  } else {
    best = best < x ? best : x;
  }
}

template <bool Max, class T>
[[gnu::always_inline]] inline bool fold_scalar(const strip<T>& in, T* along, T* across) {
  bool nan = false;
  for (std::size_t k = 0; k < in.lines; ++k) {
    const T* line = in.line(k);
    T best = along[k];
    for (std::size_t p = 0; p < in.length; ++p) {
      const T x = line[static_cast<std::ptrdiff_t>(p) * in.step];
      if constexpr (std::is_floating_point_v<T>) nan |= std::isnan(x);
      keep<Max>(best, x);
      keep<!Max>(across[p], x);
    }
    along[k] = best;
  }
  return !nan;
}

#ifdef __GNUC__

template <class T, std::size_t Bytes>
using vector_of [[gnu::vector_size(Bytes)]] = T;

// Merges the lanes of a vector into `best`, by halving it.
template <bool Max, std::size_t Bytes, class T>
[[gnu::always_inline]] inline void keep_lanes(T& best, const void* lanes) {
  if constexpr (Bytes == 2 * sizeof(T)) {
    T pair[2];
    std::memcpy(&pair, lanes, Bytes);
    keep<Max>(pair[0], pair[1]);
    keep<Max>(best, pair[0]);
  } else {
    vector_of<T, Bytes / 2> halves[2];
    std::memcpy(&halves, lanes, Bytes);
    keep<Max>(halves[0], halves[1]);
    keep_lanes<Max, Bytes / 2>(best, &halves[0]);
  }
}

// Folds `Group` lines at a time, from `first` on, and returns the first line left. A group shares
// the loads and stores of `across`. Needs step 1 and lines of at least one vector.
template <bool Max, std::size_t Bytes, std::size_t Group, class T>
[[gnu::always_inline]] inline std::size_t fold_groups(const strip<T> in, std::size_t first,
                                                      T* along, T* across, bool& nan) {
  using vector = vector_of<T, Bytes>;
  constexpr std::size_t lanes = Bytes / sizeof(T);
  decltype(vector{} != vector{}) unordered{};
  for (; first + Group <= in.lines; first += Group) {
    vector best[Group];
#pragma GCC unroll 8
    for (std::size_t k = 0; k < Group; ++k) std::memcpy(&best[k], in.line(first + k), Bytes);
    for (std::size_t next = 0; next < in.length; next += lanes) {
      // The last vector overlaps the one before it: no extreme changes by being seen twice.
      const std::size_t p = std::min(next, in.length - lanes);
      vector crossing;
      std::memcpy(&crossing, across + p, Bytes);
#pragma GCC unroll 8
      for (std::size_t k = 0; k < Group; ++k) {
        vector x;
        std::memcpy(&x, in.line(first + k) + p, Bytes);
        // NOLINTNEXTLINE(misc-redundant-expression): only a NaN differs from itself
        if constexpr (std::is_floating_point_v<T>) unordered |= x != x;
        keep<Max>(best[k], x);
        keep<!Max>(crossing, x);
      }
      std::memcpy(across + p, &crossing, Bytes);
    }
#pragma GCC unroll 8
    for (std::size_t k = 0; k < Group; ++k) {
      const vector done = best[k];
      keep_lanes<Max, Bytes>(along[first + k], &done);
    }
  }
  if constexpr (std::is_floating_point_v<T>) {
    for (std::size_t lane = 0; lane < lanes; ++lane) nan |= unordered[lane] != 0;
  }
  return first;
}

// Uses the widest vector, up to `Bytes`, that a line fills.
template <bool Max, std::size_t Bytes, class T>
[[gnu::always_inline]] inline bool fold_vectors(const strip<T>& in, T* along, T* across) {
  if constexpr (Bytes < 16) {
    return fold_scalar<Max>(in, along, across);
  } else {
    if (in.step != 1 || in.length * sizeof(T) < Bytes) {
      return fold_vectors<Max, Bytes / 2>(in, along, across);
    }
    bool nan = false;
    const std::size_t rest = fold_groups<Max, Bytes, 4>(in, 0, along, across, nan);
    fold_groups<Max, Bytes, 1>(in, rest, along, across, nan);
    return !nan;
  }
}

// SSE2 on x86-64, NEON on AArch64: what every such processor has.
template <bool Max, class T>
bool fold_baseline(const strip<T>& in, T* along, T* across) {
  return fold_vectors<Max, 16>(in, along, across);
}

#else

template <bool Max, class T>
bool fold_baseline(const strip<T>& in, T* along, T* across) {
  return fold_scalar<Max>(in, along, across);
}

#endif

#if defined(__GNUC__) && defined(__x86_64__)
#define SADDLEPOINT_DETAIL_AVX2

inline bool has_avx2() { return __builtin_cpu_supports("avx2"); }

template <bool Max, class T>
[[gnu::target("avx2")]] bool fold_avx2(const strip<T>& in, T* along, T* across) {
  return fold_vectors<Max, 32>(in, along, across);
}
#endif

template <bool Max, class T>
bool fold(const strip<T>& in, T* along, T* across) {
#ifdef SADDLEPOINT_DETAIL_AVX2
  if (has_avx2()) return fold_avx2<Max>(in, along, across);
#endif
  return fold_baseline<Max>(in, along, across);
}

}  // namespace saddlepoint::detail
