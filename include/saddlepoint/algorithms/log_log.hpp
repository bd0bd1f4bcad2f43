// Section 6: delete lines until the baseline can finish in linear time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "saddlepoint/algorithms/heap.hpp"
#include "saddlepoint/algorithms/staircase.hpp"
#include "saddlepoint/detail/paper/recursion.hpp"
#include "saddlepoint/detail/paper/remainder.hpp"
#include "saddlepoint/detail/paper/select.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// The set D for m ≥ n: one entry in each row i, in column ⌈i·n/m⌉ counting from 1.
template <class M>
std::vector<entry<value_t<M>>> stretched_diagonal(const M& a) {
  std::vector<entry<value_t<M>>> diagonal;
  diagonal.reserve(a.rows());
  std::size_t column = 0;
  std::size_t excess = 0;  // (i + 1)·n − column·m, which unlike i·n cannot overflow
  for (std::size_t i = 0; i < a.rows(); ++i) {
    excess += a.cols();
    if (excess > a.rows()) {
      excess -= a.rows();
      ++column;
    }
    diagonal.push_back({i, column, a(i, column)});
  }
  return diagonal;
}

/// One step of the first phase, for m ≥ n, in O(m) time. Tests the median v of D, and deletes the
/// rows where D is ≥ v or the columns where it is ≤ v: half the rows, or a quarter of the columns.
/// If instead both staircase searches succeed, returns a pseudo-saddlepoint of the input.
template <class M, class Compare>
std::optional<entry<value_t<M>>> delete_by_median(remainder<M, Compare>& a) {
  const auto less = a.order();
  auto diagonal = stretched_diagonal(a);
  const std::size_t middle = (diagonal.size() - 1) / 2;
  select_nth(std::span(diagonal), middle, by_value<decltype(less)>{less});
  const auto& median = diagonal[middle];

  const staircase_exits exits = search_staircases(a, median.value, less);
  if (exits.row && exits.column) return a.clamp(median);
  const auto bound = a.in_input(median);
  const bool greater = !exits.row;
  if (greater) {
    a.flip();  // the columns to delete become rows, and v an upper bound
  }
  a.bound_above(bound);
  std::vector<bool> doomed(a.rows());
  for (const auto& e : diagonal) {
    if (!less(e.value, bound.value)) doomed[greater ? e.column : e.row] = true;
  }
  a.delete_rows([&](std::size_t i) { return doomed[i]; });
  return std::nullopt;
}

/// One pass of the second phase, for m > 4n, in O(m + n lg n) time. Each column reads a group of
/// ⌊m/2n⌋ rows that are its alone, and keeps their minimum in a max-heap. Every column has an entry
/// ≤ the top of that heap, so the rest of the top's group can go. That is done n times.
template <class M, class Compare>
void delete_by_heap(remainder<M, Compare>& a) {
  using minimum = entry<value_t<M>>;
  const auto less = a.order();
  const by_value<decltype(less)> order{less};
  const std::size_t group = a.rows() / (2 * a.cols());

  std::size_t unused_row = 0;
  const auto minimum_of_next_group = [&](std::size_t column) {
    minimum least{unused_row, column, a(unused_row, column)};
    for (std::size_t i = unused_row + 1; i < unused_row + group; ++i) {
      if (auto value = a(i, column); less(value, least.value)) {
        least = {i, column, std::move(value)};
      }
    }
    unused_row += group;
    return least;
  };

  std::vector<minimum> heap;
  heap.reserve(a.cols());
  for (std::size_t column = 0; column < a.cols(); ++column) {
    heap.push_back(minimum_of_next_group(column));
  }
  std::make_heap(heap.begin(), heap.end(), order);

  std::vector<bool> doomed(a.rows());
  for (std::size_t step = 0; step < a.cols(); ++step) {
    std::pop_heap(heap.begin(), heap.end(), order);
    minimum& top = heap.back();
    a.bound_above(a.in_input(top));
    const std::size_t first = top.row - (top.row % group);
    for (std::size_t i = first; i < first + group; ++i) {
      doomed[i] = i != top.row;
    }
    top = minimum_of_next_group(top.column);
    std::push_heap(heap.begin(), heap.end(), order);
  }
  a.delete_rows([&](std::size_t i) { return doomed[i]; });
}

/// `log_log_pseudo`, with the first phase ending once a side is at most `short_enough`.
template <class M, class Compare>
entry<value_t<M>> log_log_pseudo(const M& input, Compare less, std::size_t short_enough) {
  remainder<M, Compare> a(input, less);
  for (a.make_tall(); !a.settled() && a.cols() > short_enough; a.make_tall()) {
    if (auto pseudo = delete_by_median(a)) return *std::move(pseudo);
  }
  while (!a.settled() && a.rows() > 4 * a.cols()) {
    delete_by_heap(a);
  }
  if (auto pseudo = a.settled()) return *std::move(pseudo);
  return a.clamp(heap_pseudo_with<std::size_t>(a, a.order()));
}

/// A pseudo-saddlepoint of a non-empty m×n matrix, m ≥ n or transposed, in O(m lg lg n) time. The
/// paper promises only the strict saddlepoint; the bounds that `remainder` keeps give the rest.
template <class M, class Compare>
entry<value_t<M>> log_log_pseudo(const M& a, Compare less) {
  const std::size_t n = std::min<std::size_t>(a.rows(), a.cols());
  return log_log_pseudo(a, less, n / ceil_lg(n));
}

}  // namespace saddlepoint::detail
