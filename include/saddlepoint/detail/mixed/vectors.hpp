// The few vector operations that the mixed solver is made of.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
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

template <class T>
[[gnu::always_inline]] inline T sum_of_lanes(const wide<T>& all) {
  T parts[lanes<T>];
  store(parts, all);
  T sum = 0;
  for (const T part : parts) sum += part;
  return sum;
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

[[gnu::always_inline]] inline void lower_to(double* least, const double* x, std::size_t count) {
  std::size_t k = 0;
  for (wide<double> old, part; k + lanes<double> <= count; k += lanes<double>) {
    load(old, least + k);
    load(part, x + k);
    keep<false>(old, part);
    store(least + k, old);
  }
  for (; k < count; ++k) keep<false>(least[k], x[k]);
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

// Only a finite number times zero is zero.
[[gnu::always_inline]] inline bool all_finite(const double* x, std::size_t count) {
  wide<double> zeros{};
  std::size_t k = 0;
  for (wide<double> part; k + lanes<double> <= count; k += lanes<double>) {
    load(part, x + k);
    zeros += 0.0 * part;
  }
  auto zero = sum_of_lanes<double>(zeros);
  for (; k < count; ++k) zero += 0.0 * x[k];
  return zero == 0;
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
