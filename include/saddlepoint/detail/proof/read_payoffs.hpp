// A view's entries as numbers, for the exact solver and for the checker of its solutions.
#pragma once

#include <cmath>
#include <cstddef>
#include <functional>
#include <type_traits>
#include <vector>

#include "saddlepoint/detail/common/machine_order.hpp"
#include "saddlepoint/detail/proof/payoff.hpp"
#include "saddlepoint/matrix.hpp"

namespace saddlepoint {

/// `std::less` or `std::greater`: the orders that agree with arithmetic.
template <class Compare, class M>
concept numeric_order_for =
    detail::is_ascending<Compare, value_t<M>> || detail::is_descending<Compare, value_t<M>>;

namespace detail {

// The rational types of Boost and GMP each spell it in their own way.
template <class T>
double to_double(const T& x) {
  if constexpr (requires { static_cast<double>(x); }) {
    return static_cast<double>(x);
  } else if constexpr (requires { x.get_d(); }) {
    return x.get_d();
  } else {
    return to_double(x.numerator()) / to_double(x.denominator());
  }
}

template <class Number, class T>
payoff<Number> to_payoff(const T& x) {
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isinf(x)) return {Number(0), x > 0 ? 1 : -1};
  }
  if constexpr (std::is_same_v<Number, double>) {
    return {to_double(x)};
  } else {
    return {Number(x)};
  }
}

template <class Number, class View>
line_reader<Number> lines_of(const View& a) {
  return [&a](bool is_row, std::size_t line) {
    std::vector<payoff<Number>> entries;
    a.gather(
        is_row ? a.cols() : a.rows(),
        [=](std::size_t k) { return is_row ? cell{line, k} : cell{k, line}; },
        [&](std::size_t, cell, const value_t<View>& x) {
          entries.push_back(to_payoff<Number>(x));
        });
    return entries;
  };
}

}  // namespace detail
}  // namespace saddlepoint
