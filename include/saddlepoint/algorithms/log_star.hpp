// Section 5: the main theorem.
#pragma once

#include <cassert>
#include <cstddef>
#include <vector>

#include "saddlepoint/algorithms/blocked.hpp"
#include "saddlepoint/algorithms/heap.hpp"
#include "saddlepoint/algorithms/squares.hpp"
#include "saddlepoint/algorithms/transform.hpp"
#include "saddlepoint/detail/paper/recursion.hpp"
#include "saddlepoint/detail/paper/working_set.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

template <class M, class Compare>
class log_star_solver {
 public:
  using entry_type = entry<value_t<M>>;

  log_star_solver(const M& a, Compare less, recursion_limits limits)
      : less_(less),
        limits_(limits),
        cells_({less}),
        blocks_(max_recursion_levels, entry_set({less})),
        squares_(max_recursion_levels, transformed_square<M>(a)) {}

  /// A pseudo-saddlepoint of the square at (top, left), in O(n lg* n) time.
  entry_type solve(std::size_t top, std::size_t left, std::size_t length) {
    squares_[0].assign(top, left, length);
    return solve_level(0);
  }

 private:
  using entry_set = working_set<entry_type, by_value<Compare>>;

  /// Section 4 with Transform before it, so that only ⌈n/ℓ⌉ − 1 blocks cost a recursive call.
  entry_type solve_level(std::size_t level) {
    transformed_square<M>& b = squares_[level];
    if (limits_.stops(b.length(), level)) return baseline(b, 0, b.length());
    const intervals blocks{b.length(), ceil_lg(b.length())};
    transform(b, 2 * blocks.width, less_);

    const auto solve_block = [&](std::size_t top, std::size_t left) {
      if (top == left) return diagonal_box(b, top, blocks.width);
      // Two different intervals meet only inside the last, which Transform leaves alone.
      assert(b.overridden() + blocks.width <= b.length());
      squares_[level + 1].assign(b, top, left, blocks.width);
      return solve_level(level + 1);
    };
    return pseudo_by_blocks(blocks_[level], blocks, solve_block, less_);
  }

  /// The second half of the Transform lemma. A value that fills the diagonal of a box is in all its
  /// rows and columns, so it is a pseudo-saddlepoint. Only lg n + O(1) boxes have no such value.
  entry_type diagonal_box(const transformed_square<M>& b, std::size_t first, std::size_t length) {
    return b.is_uniform(first, first + length) ? b(first, first) : baseline(b, first, length);
  }

  entry_type baseline(const transformed_square<M>& b, std::size_t first, std::size_t length) {
    const auto read = [&](std::size_t i, std::size_t j) { return b(first + i, first + j); };
    return heap_square(cells_, length, read, by_value<Compare>{less_}).value;
  }

  Compare less_;
  recursion_limits limits_;
  entry_set cells_;
  // One of each per level, so that a block allocates nothing.
  std::vector<entry_set> blocks_;
  std::vector<transformed_square<M>> squares_;
};

/// The main theorem: a pseudo-saddlepoint of a non-empty m×n matrix, m ≥ n or transposed, in O(m
/// lg* n) time.
template <class M, class Compare>
entry<value_t<M>> log_star_pseudo(const M& a, Compare less, recursion_limits limits = {}) {
  log_star_solver<M, Compare> solver(a, less, limits);
  const auto solve_square = [&](std::size_t top, std::size_t left, std::size_t length) {
    return solver.solve(top, left, length);
  };
  return pseudo_by_squares(a.rows(), a.cols(), solve_square, less);
}

}  // namespace saddlepoint::detail
