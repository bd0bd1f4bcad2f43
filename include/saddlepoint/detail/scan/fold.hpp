// The inner loop of the scan: one pass over memory that finds the extreme of every line and the
// opposite extreme of every position across the lines.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <type_traits>

#include "saddlepoint/detail/common/machine_order.hpp"
#include "saddlepoint/detail/common/nan.hpp"

namespace saddlepoint::detail {

// The value that a fold starts from.
template <class T>
constexpr T identity_of(bool maximum) {
  using limits = std::numeric_limits<T>;
  if constexpr (limits::has_infinity) return maximum ? -limits::infinity() : limits::infinity();
  return maximum ? limits::lowest() : limits::max();
}

// Entry p of line k is `data[k * stride + p * step]`. A fold merges each line's maximum into
// `along[k]` and each position's minimum into `across[p]`, or the reverse if `Max` is false.
// If `fresh`, the outputs hold nothing yet and are overwritten. A fold returns false if it met a
// NaN, and the outputs then mean nothing.
template <class T>
struct strip {
  const T* data;
  std::size_t lines;
  std::size_t length;
  std::ptrdiff_t stride;
  std::ptrdiff_t step;
  bool fresh = false;

  const T* line(std::size_t k) const { return data + static_cast<std::ptrdiff_t>(k) * stride; }
};

template <bool Max, class T>
[[gnu::always_inline]] inline void prepare_outputs(const strip<T>& in, T* along, T* across) {
  if (!in.fresh) return;
  std::fill_n(along, in.lines, identity_of<T>(Max));
  std::fill_n(across, in.length, identity_of<T>(!Max));
}

template <bool Max, class T>
[[gnu::noinline]] bool fold_scalar(const strip<T> in, T* along, T* across) {
  prepare_outputs<Max>(in, along, across);
  bool nan = false;
  for (std::size_t k = 0; k < in.lines; ++k) {
    const T* line = in.line(k);
    T best = along[k];
    for (std::size_t p = 0; p < in.length; ++p) {
      const T x = line[static_cast<std::ptrdiff_t>(p) * in.step];
      nan |= is_nan(x);
      keep<Max>(best, x);
      keep<!Max>(across[p], x);
    }
    along[k] = best;
  }
  return !nan;
}

#ifdef __GNUC__

template <class V>
[[gnu::always_inline]] inline bool any_bit(const V& v) {
  using word = std::conditional_t<sizeof(V) >= 8, std::uint64_t, std::uint32_t>;
  word words[sizeof(V) / sizeof(word)];
  std::memcpy(&words, &v, sizeof(V));
  word bits = 0;
  for (const word part : words) bits |= part;
  return bits != 0;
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
      keep<Max>(along[first + k], extreme_lane<Max, T>(best[k]));
    }
  }
  nan |= any_bit(unordered);
  return first;
}

// For lines of one to `Count` vectors. All of `across` stays in registers.
template <bool Max, std::size_t Bytes, std::size_t Count, class T>
[[gnu::always_inline]] inline bool fold_short_lines(const strip<T> in, T* along, T* across) {
  using vector = vector_of<T, Bytes>;
  constexpr std::size_t lanes = Bytes / sizeof(T);
  decltype(vector{} != vector{}) unordered{};
  std::size_t place[Count];
  vector crossing[Count];
#pragma GCC unroll 4
  for (std::size_t v = 0; v < Count; ++v) {
    place[v] = v == 0 ? 0 : std::min(v * lanes, in.length - lanes);
    std::memcpy(&crossing[v], (in.fresh ? in.data : across) + place[v], Bytes);
  }
  for (std::size_t k = 0; k < in.lines; ++k) {
    vector best;
    std::memcpy(&best, in.line(k), Bytes);
#pragma GCC unroll 4
    for (std::size_t v = 0; v < Count; ++v) {
      vector x;
      std::memcpy(&x, in.line(k) + place[v], Bytes);
      // NOLINTNEXTLINE(misc-redundant-expression)
      if constexpr (std::is_floating_point_v<T>) unordered |= x != x;
      if (v != 0) keep<Max>(best, x);
      keep<!Max>(crossing[v], x);
    }
    const T extreme = extreme_lane<Max, T>(best);
    if (in.fresh) {
      along[k] = extreme;
    } else {
      keep<Max>(along[k], extreme);
    }
  }
#pragma GCC unroll 4
  for (std::size_t v = 0; v < Count; ++v) std::memcpy(across + place[v], &crossing[v], Bytes);
  return !any_bit(unordered);
}

// For lines that do not fill a vector of twice `Bytes`.
template <bool Max, std::size_t Bytes, class T>
[[gnu::always_inline]] inline bool fold_narrow(const strip<T>& in, T* along, T* across) {
  if constexpr (Bytes < 4 || Bytes <= sizeof(T)) {
    return fold_scalar<Max>(in, along, across);
  } else if (in.step != 1 || in.length * sizeof(T) < Bytes) {
    return fold_narrow<Max, Bytes / 2>(in, along, across);
  } else {
    return fold_short_lines<Max, Bytes, 2>(in, along, across);
  }
}

template <bool Max, std::size_t Bytes, class T>
[[gnu::always_inline]] inline bool fold_vectors(const strip<T>& in, T* along, T* across) {
  const std::size_t bytes = in.length * sizeof(T);
  if (in.step != 1 || bytes < Bytes) return fold_narrow<Max, Bytes / 2>(in, along, across);
  if (bytes <= 2 * Bytes) return fold_short_lines<Max, Bytes, 2>(in, along, across);
  if (bytes <= 4 * Bytes) return fold_short_lines<Max, Bytes, 4>(in, along, across);
  prepare_outputs<Max>(in, along, across);
  bool nan = false;
  const std::size_t rest = fold_groups<Max, Bytes, 4>(in, 0, along, across, nan);
  fold_groups<Max, Bytes, 1>(in, rest, along, across, nan);
  return !nan;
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

#ifdef SADDLEPOINT_DETAIL_AVX2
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
