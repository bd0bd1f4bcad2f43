// A pseudo-saddlepoint in deterministic O(m + n) time. It is not in the paper; docs/algorithms.md
// has the proof.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "saddlepoint/detail/paper/recursion.hpp"
#include "saddlepoint/detail/paper/remainder.hpp"
#include "saddlepoint/detail/paper/soft_heap.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// For m ≥ n: deletes at least m/3 rows, or settles the remainder, in O(m) time.
///
/// Each column is a lazy list. Its next element reads the column in the next row of one shared
/// cyclic counter, and its key is the least entry the column has shown, so keys never rise. A soft
/// heap pops m elements from these lists while generating at most 4(m + n)/3, fewer than three laps
/// of the counter. Let t be the greatest key that a column ends with. Every column has an entry
/// ≤ t, and the popped elements, at most three to a row, read entries ≥ t.
template <class M, class Compare>
void delete_third_of_rows(remainder<M, Compare>& a) {
  using element = entry<value_t<M>>;
  const auto less = a.order();
  const std::size_t m = a.rows();

  std::vector<value_t<M>> greatest_in_row;
  greatest_in_row.reserve(m);
  std::size_t counter = 0;
  const auto read_next = [&](std::size_t column) {
    element next{counter, column, a(counter, column)};
    if (greatest_in_row.size() < m) {
      greatest_in_row.push_back(next.value);
    } else if (less(greatest_in_row[counter], next.value)) {
      greatest_in_row[counter] = next.value;
    }
    counter = counter + 1 == m ? 0 : counter + 1;
    return next;
  };

  soft_heap<element, by_value<decltype(less)>> heap(a.cols(), {less});
  std::vector<element> released;
  // Restores the invariant that the heap holds each column's latest element, uncorrupted.
  const auto push_successors = [&] {
    while (!released.empty()) {
      element last = std::move(released.back());
      released.pop_back();
      element next = read_next(last.column);
      heap.push(less(next.value, last.value) ? std::move(next) : std::move(last), released);
    }
  };

  for (std::size_t column = 0; column < a.cols(); ++column) {
    heap.push(read_next(column), released);
    push_successors();
  }
  for (std::size_t popped = 0; popped < m; ++popped) {
    heap.pop(released);
    push_successors();
  }

  const value_t<M>& upper = a.bound_above(a.in_input(heap.top()));
  a.delete_rows([&](std::size_t i) { return !less(greatest_in_row[i], upper); });
}

/// A pseudo-saddlepoint of a non-empty m×n matrix, in O(m + n) time and at most 8(m + n) reads.
template <class M, class Compare>
entry<value_t<M>> linear_pseudo(const M& a, Compare less) {
  remainder<M, Compare> rest(a, less);
  for (;;) {
    rest.make_tall();
    delete_third_of_rows(rest);
    if (auto pseudo = rest.settled()) return *std::move(pseudo);
  }
}

}  // namespace saddlepoint::detail
