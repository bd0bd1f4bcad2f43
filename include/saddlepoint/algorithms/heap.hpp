// Section 3: the baseline of Bienstock et al., adapted to find a pseudo-saddlepoint.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

#include "saddlepoint/algorithms/squares.hpp"
#include "saddlepoint/detail/paper/working_set.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// The lemma of section 3: one read makes H smaller by one triplet, and keeps
///   P1  H has at most one entry from each row or column;
///   P2  every row not in H has an entry ≥ the greatest value in H;
///   P3  every column not in H has an entry ≤ the least value in H.
template <class WorkingSet, class Read, class Compare>
void shrink_working_set(WorkingSet& h, Read& read, Compare& less) {
  const auto row = h.least().row;
  const auto column = h.greatest().column;
  auto corner = read(row, column);
  if (!less(h.least().value, corner)) {
    h.remove_greatest();
  } else if (!less(corner, h.greatest().value)) {
    h.remove_least();
  } else {
    h.replace_extremes({std::move(corner), row, column});
  }
}

/// The theorem of section 3: a pseudo-saddlepoint of the n×n matrix `read`, in at most 2n − 1 reads
/// and O(n lg n) time. Once H holds a single value, P2 and P3 say that it is one.
template <class T, class Compare, class Index, class Read>
entry<T> heap_square(working_set<T, Compare, Index>& h, std::size_t n, Read read, Compare less) {
  h.assign_diagonal(n, read);
  while (h.is_spread()) {
    shrink_working_set(h, read, less);
  }
  return {h.least().row, h.least().column, h.least().value};
}

/// `heap_pseudo` with H's coordinates stored as `Index`, which must hold the shorter side.
template <class Index, class M, class Compare>
entry<value_t<M>> heap_pseudo_with(const M& a, Compare less) {
  working_set<value_t<M>, Compare, Index> h(less);
  const auto solve_square = [&](std::size_t top, std::size_t left, std::size_t length) {
    const auto read = [&a, top, left](std::size_t i, std::size_t j) -> value_t<M> {
      return a(top + i, left + j);
    };
    auto found = heap_square(h, length, read, less);
    found.row += top;
    found.column += left;
    return found;
  };
  return pseudo_by_squares(a.rows(), a.cols(), solve_square, less);
}

/// A pseudo-saddlepoint of a non-empty m×n matrix, m ≥ n or transposed, in O(m lg n) time.
template <class M, class Compare>
entry<value_t<M>> heap_pseudo(const M& a, Compare less) {
  if (std::min<std::size_t>(a.rows(), a.cols()) <= std::numeric_limits<std::uint32_t>::max()) {
    return heap_pseudo_with<std::uint32_t>(a, less);  // 16-byte triplets for 8-byte values
  }
  return heap_pseudo_with<std::size_t>(a, less);
}

}  // namespace saddlepoint::detail
