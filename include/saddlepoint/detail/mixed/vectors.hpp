// The few vector operations that the mixed solver is made of.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

#include "saddlepoint/detail/common/machine_order.hpp"

namespace saddlepoint::detail::mixed {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

// A processor with narrower vectors takes each in two halves.
template <class T>
struct wide_type {
#ifdef __GNUC__
  using type [[gnu::vector_size(32)]] = T;
#else
  using type = T;
#endif
};

template <class T>
using wide = typename wide_type<T>::type;

template <class T>
inline constexpr std::size_t lanes = sizeof(wide<T>) / sizeof(T);

// To a multiple of 32 bytes.
template <class T>
constexpr std::size_t padded(std::size_t count) {
  constexpr std::size_t step = 32 / sizeof(T);
  return (count + step - 1) / step * step;
}

// References keep vectors out of the calling convention.
template <class T>
[[gnu::always_inline]] inline void load(wide<T>& to, const T* from) {
  std::memcpy(&to, from, sizeof to);
}
template <class T>
[[gnu::always_inline]] inline void store(T* to, const wide<T>& from) {
  std::memcpy(to, &from, sizeof from);
}

// Every `step`th number. To store them one by one and load them as a vector would stall.
[[gnu::always_inline]] inline void gather(wide<double>& to, const double* from,
                                          [[maybe_unused]] std::size_t step) {
#ifdef __GNUC__
  to = wide<double>{from[0], from[step], from[2 * step], from[3 * step]};
#else
  to = *from;
#endif
}

// The number of each lane.
#ifdef __GNUC__
inline constexpr wide<double> lane_numbers{0, 1, 2, 3};
#else
inline constexpr wide<double> lane_numbers = 0;
#endif

// For a count. Processors convert signed numbers more quickly.
inline double exactly(std::size_t count) {
  return static_cast<double>(static_cast<std::int64_t>(count));
}

template <bool Max>
[[gnu::always_inline]] inline double extreme_of_lanes(const wide<double>& all) {
#ifdef __GNUC__
  vector_of<double, 16> halves[2];
  std::memcpy(&halves, &all, sizeof all);
  keep<Max>(halves[0], halves[1]);
  keep<Max>(halves[0], vector_of<double, 16>{halves[0][1], halves[0][0]});
  return halves[0][0];
#else
  return all;
#endif
}

// In pairs, so that few sums wait for another.
template <class T>
[[gnu::always_inline]] inline T sum_of_lanes(const wide<T>& all) {
#ifdef __GNUC__
  vector_of<T, 16> halves[2];
  std::memcpy(&halves, &all, sizeof all);
  halves[0] += halves[1];
  T sum = halves[0][0];
  for (std::size_t k = 1; k < lanes<T> / 2; ++k) sum += halves[0][k];
  return sum;
#else
  return all;
#endif
}

// Compiles a kernel twice where that pays, and calls the version that the processor can run. The
// kernel must be `always_inline`.
#ifdef SADDLEPOINT_DETAIL_AVX2
template <auto Kernel, class... Arguments>
[[gnu::target("avx2,fma")]] auto with_avx2(Arguments... arguments) {
  return Kernel(arguments...);
}
#endif

template <auto Kernel, class... Arguments>
[[gnu::noinline]] auto with_baseline(Arguments... arguments) {
  return Kernel(arguments...);
}

template <auto Kernel, class... Arguments>
auto with_best_vectors(Arguments... arguments) {
#ifdef SADDLEPOINT_DETAIL_AVX2
  if (has_avx2() && __builtin_cpu_supports("fma")) return with_avx2<Kernel>(arguments...);
#endif
  return with_baseline<Kernel>(arguments...);
}

struct extent {
  double least = infinity;
  double greatest = -infinity;
};

namespace kernel {

[[gnu::always_inline]] inline void add_scaled(double* sum, double weight, const double* x,
                                              std::size_t count) {
  std::size_t k = 0;
  for (wide<double> old, part; k + lanes<double> <= count; k += lanes<double>) {
    load(old, sum + k);
    load(part, x + k);
    store(sum + k, old + weight * part);
  }
  for (; k < count; ++k) sum[k] += weight * x[k];
}

// `out` = `factor` (`x` − `origin`). The two may be the same.
[[gnu::always_inline]] inline void rescale(double* out, const double* x, double factor,
                                           double origin, std::size_t count) {
  std::size_t k = 0;
  for (wide<double> part; k + lanes<double> <= count; k += lanes<double>) {
    load(part, x + k);
    store(out + k, factor * (part - origin));
  }
  for (; k < count; ++k) out[k] = factor * (x[k] - origin);
}

// `out` = `factor` `x` `y`, place by place.
[[gnu::always_inline]] inline void multiply(double* out, const double* x, const double* y,
                                            double factor, std::size_t count) {
  std::size_t k = 0;
  for (wide<double> first, second; k + lanes<double> <= count; k += lanes<double>) {
    load(first, x + k);
    load(second, y + k);
    store(out + k, factor * first * second);
  }
  for (; k < count; ++k) out[k] = factor * x[k] * y[k];
}

[[gnu::always_inline]] inline double dot(const double* x, const double* y, std::size_t count) {
  wide<double> sums{};
  std::size_t k = 0;
  for (wide<double> first, second; k + lanes<double> <= count; k += lanes<double>) {
    load(first, x + k);
    load(second, y + k);
    sums += first * second;
  }
  auto sum = sum_of_lanes<double>(sums);
  for (; k < count; ++k) sum += x[k] * y[k];
  return sum;
}

// Adds `weight` |`x`| to `sum`, and returns the product of |`x`| with `y`.
[[gnu::always_inline]] inline double add_sizes(double* sum, double weight, const double* x,
                                               const double* y, std::size_t count) {
  wide<double> products{};
  std::size_t k = 0;
  for (wide<double> old, size, other; k + lanes<double> <= count; k += lanes<double>) {
    load(old, sum + k);
    load(size, x + k);
    load(other, y + k);
    keep<true>(size, wide<double>(-size));
    store(sum + k, old + weight * size);
    products += size * other;
  }
  auto product = sum_of_lanes<double>(products);
  for (; k < count; ++k) {
    sum[k] += weight * std::abs(x[k]);
    product += std::abs(x[k]) * y[k];
  }
  return product;
}

[[gnu::always_inline]] inline extent extent_of(const double* x, std::size_t count) {
  extent all;
  std::size_t k = 0;
#ifdef __GNUC__
  if (count >= lanes<double>) {
    wide<double> least = wide<double>{} + infinity;
    wide<double> greatest = -least;
    for (wide<double> part; k + lanes<double> <= count; k += lanes<double>) {
      load(part, x + k);
      keep<false>(least, part);
      keep<true>(greatest, part);
    }
    all = {extreme_lane<false, double>(least), extreme_lane<true, double>(greatest)};
  }
#endif
  for (; k < count; ++k) {
    keep<false>(all.least, x[k]);
    keep<true>(all.greatest, x[k]);
  }
  return all;
}

}  // namespace kernel

inline void add_scaled(double* sum, double weight, const double* x, std::size_t count) {
  with_best_vectors<kernel::add_scaled>(sum, weight, x, count);
}
inline double dot(const double* x, const double* y, std::size_t count) {
  return with_best_vectors<kernel::dot>(x, y, count);
}
inline extent extent_of(const double* x, std::size_t count) {
  return with_best_vectors<kernel::extent_of>(x, count);
}

}  // namespace saddlepoint::detail::mixed
