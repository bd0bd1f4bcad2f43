// The orders that the processor implements, and the vectors that it has for them.
#pragma once

#include <cstddef>
#include <cstring>
#include <functional>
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

// Serves numbers and vectors of them. References keep vectors out of the calling convention.
template <bool Max, class V>
[[gnu::always_inline]] inline void keep(V& best, const V& x) {
  if constexpr (Max) {
    best = best > x ? best : x;
  } else {
    best = best < x ? best : x;
  }
}

#ifdef __GNUC__

template <class T, std::size_t Bytes>
using vector_of [[gnu::vector_size(Bytes)]] = T;

// Folds the upper half of a vector onto the lower, until one lane is left.
template <bool Max, class T, class V>
[[gnu::always_inline]] inline T extreme_lane(const V& v) {
  if constexpr (sizeof(V) == 2 * sizeof(T)) {
    T best = v[0];
    keep<Max>(best, T{v[1]});
    return best;
  } else {
    vector_of<T, sizeof(V) / 2> halves[2];
    std::memcpy(&halves, &v, sizeof(V));
    keep<Max>(halves[0], halves[1]);
    return extreme_lane<Max, T>(halves[0]);
  }
}

#endif

#if defined(__GNUC__) && defined(__x86_64__)
#define SADDLEPOINT_DETAIL_AVX2

inline bool has_avx2() { return __builtin_cpu_supports("avx2"); }
#endif

}  // namespace saddlepoint::detail
