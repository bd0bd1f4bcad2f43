// Settles the frontier by `linear`, once the sweeps have spent their budget.
#pragma once

#include <cstddef>

#include "saddlepoint/algorithms/linear.hpp"
#include "saddlepoint/detail/engine/frontier.hpp"

namespace saddlepoint::detail {

// The matrix, with every read tightening the frontier.
template <class View, class Compare>
struct tightening_view {
  frontier<View, Compare>& known;

  std::size_t rows() const { return known.a.rows(); }
  std::size_t cols() const { return known.a.cols(); }

  value_t<View> operator()(std::size_t i, std::size_t j) const {
    value_t<View> x = known.a(i, j);
    known.bounds(row_axis{}).tighten({i, j}, x);
    known.bounds(column_axis{}).tighten({i, j}, x);
    return x;
  }
};

// To know that v is a pseudo-saddlepoint, `linear` must have read an entry ≥ v in every row and one
// ≤ v in every column. Hardly any input gets here, so the compiler need spend no effort on it.
template <class View, class Compare>
[[gnu::cold, gnu::noinline]] void settle_by_linear(frontier<View, Compare>& known) {
  linear_pseudo(tightening_view<View, Compare>{known}, known.less);
}

}  // namespace saddlepoint::detail
