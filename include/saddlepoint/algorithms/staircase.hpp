// Section 2: the test of a single value, by two walks from the top left corner.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "saddlepoint/detail/common/nan.hpp"
#include "saddlepoint/detail/reading/metered_view.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/options.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint {

/// What testing a value says about the strict saddlepoint, in the order of the comparator.
enum class verdict {
  found,    ///< It exists and has this value.
  none,     ///< There is none, of any value.
  greater,  ///< Every row has a greater entry. So if there is one, it is greater.
  smaller,  ///< Every column has a smaller entry. So if there is one, it is smaller.
};

template <class T>
struct value_test {
  verdict outcome = verdict::none;
  std::optional<entry<T>> saddlepoint;  ///< Set exactly when the outcome is `found`.
};

/// A test, with the cells that each of its two searches visits, in order.
template <class T>
struct value_trace : value_test<T> {
  std::vector<cell> horizontal;
  std::vector<cell> vertical;
};

namespace detail {

struct no_visit {
  template <class T>
  void operator()(cell, const T&) const {}
};

/// Steps down past entries above s, and right past the rest. Succeeds, giving its last row, if it
/// leaves on the right: every column then has an entry ≤ s. Otherwise every row has one above s.
template <class M, class V, class Compare, class Visit = no_visit>
std::optional<std::size_t> horizontal_search(const M& a, const V& s, Compare less, cell at,
                                             Visit visit = {}) {
  while (at.row < a.rows() && at.column < a.cols()) {
    const value_t<M> q = a(at.row, at.column);
    visit(at, q);
    ++(less(s, q) ? at.row : at.column);
  }
  return at.row < a.rows() ? std::optional(at.row) : std::nullopt;
}

/// Steps right past entries below s, and down past the rest. Succeeds, giving its last column, if
/// it leaves at the bottom: every row then has an entry ≥ s. Otherwise every column has one below
/// s.
template <class M, class V, class Compare, class Visit = no_visit>
std::optional<std::size_t> vertical_search(const M& a, const V& s, Compare less, cell at,
                                           Visit visit = {}) {
  while (at.row < a.rows() && at.column < a.cols()) {
    const value_t<M> q = a(at.row, at.column);
    visit(at, q);
    ++(less(q, s) ? at.column : at.row);
  }
  return at.column < a.cols() ? std::optional(at.column) : std::nullopt;
}

/// Where each search succeeded. The horizontal one never runs below the vertical one, so they
/// cannot both fail.
struct staircase_exits {
  std::optional<std::size_t> row;
  std::optional<std::size_t> column;
};

/// Both searches. They part only at an entry equal to s, so up to the first they walk as one.
template <class M, class V, class Compare>
staircase_exits search_staircases(const M& a, const V& s, Compare less) {
  cell at{0, 0};
  while (at.row < a.rows() && at.column < a.cols()) {
    const value_t<M> q = a(at.row, at.column);
    if (less(s, q)) {
      ++at.row;
    } else if (less(q, s)) {
      ++at.column;
    } else {
      return {horizontal_search(a, s, less, {at.row, at.column + 1}),
              vertical_search(a, s, less, {at.row + 1, at.column})};
    }
  }
  return {horizontal_search(a, s, less, at), vertical_search(a, s, less, at)};
}

/// Whether the rest of the row of `at` is below `value`, and the rest of its column above.
template <class M, class Compare>
bool is_strict_saddlepoint(const M& a, cell at, const value_t<M>& value, Compare less) {
  for (std::size_t j = 0; j < a.cols(); ++j) {
    if (j != at.column && !less(a(at.row, j), value)) return false;
  }
  for (std::size_t i = 0; i < a.rows(); ++i) {
    if (i != at.row && !less(value, a(i, at.column))) return false;
  }
  return true;
}

/// The feasibility lemma and the observation after it, for a non-empty matrix. A strict saddlepoint
/// of value s draws both searches to itself, and they leave along its row and its column.
template <class M, class V, class Compare>
value_test<value_t<M>> staircase_test(const M& a, const V& s, Compare less) {
  const auto [row, column] = search_staircases(a, s, less);
  if (!row) return {verdict::greater, std::nullopt};
  if (!column) return {verdict::smaller, std::nullopt};
  value_t<M> value = a(*row, *column);
  if (!is_strict_saddlepoint(a, {*row, *column}, value, less)) return {};
  return {verdict::found, entry<value_t<M>>{*row, *column, std::move(value)}};
}

template <class M, class V, class Compare>
value_test<value_t<M>> checked_test(const M& a, const V& s, Compare less) {
  if (is_nan(s)) throw std::invalid_argument("the value to test is NaN");
  if (a.rows() == 0 || a.cols() == 0) return {};
  return staircase_test(a, s, less);
}

template <class M, class V, class Compare, class T>
void trace_paths(const M& a, const V& s, Compare less, value_trace<T>& trace) {
  const auto append_to = [](std::vector<cell>& path) {
    return [&path](cell at, const value_t<M>&) { path.push_back(at); };
  };
  horizontal_search(a, s, less, {0, 0}, append_to(trace.horizontal));
  vertical_search(a, s, less, {0, 0}, append_to(trace.vertical));
}

}  // namespace detail

/// Tests whether the strict saddlepoint has the given value, in at most 3(m + n) reads, one at a
/// time. `value` is not converted: `less` compares it with entries as it is. Throws
/// `std::invalid_argument` if it is NaN.
template <matrix M, class V = value_t<M>, class Compare = std::less<>>
value_test<value_t<M>> test_value(const M& a, const V& value, Compare less = {},
                                  const options& settings = {}) {
  detail::meter counter(settings);
  return detail::checked_test(detail::metered_view(a, counter), value, less);
}

/// `test_value` with the two paths, for display. Walking them again costs 2(m + n) more reads.
template <matrix M, class V = value_t<M>, class Compare = std::less<>>
value_trace<value_t<M>> trace_value(const M& a, const V& value, Compare less = {},
                                    const options& settings = {}) {
  detail::meter counter(settings);
  const detail::metered_view view(a, counter);
  value_trace<value_t<M>> trace{detail::checked_test(view, value, less), {}, {}};
  detail::trace_paths(view, value, less, trace);
  return trace;
}

}  // namespace saddlepoint
