// Section 4: the baseline, bootstrapped on blocks of ⌈lg n⌉ × ⌈lg n⌉.
#pragma once

#include <cstddef>
#include <vector>

#include "saddlepoint/algorithms/heap.hpp"
#include "saddlepoint/algorithms/squares.hpp"
#include "saddlepoint/detail/paper/recursion.hpp"
#include "saddlepoint/detail/paper/working_set.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// The block lemma: put a pseudo-saddlepoint of each block in the block's place. Any
/// pseudo-saddlepoint of that matrix is one of the whole. The baseline finds one, and solves only
/// the blocks it reads.
///
/// `solve_block(first_row, first_column)` returns an entry of the input, as does this function.
template <class T, class Compare, class SolveBlock>
entry<T> pseudo_by_blocks(working_set<entry<T>, by_value<Compare>>& h, intervals blocks,
                          SolveBlock solve_block, Compare less) {
  const auto read = [&](std::size_t i, std::size_t j) {
    return solve_block(blocks.start(i), blocks.start(j));
  };
  return heap_square(h, blocks.count(), read, by_value<Compare>{less}).value;
}

template <class M, class Compare>
class blocked_solver {
 public:
  using entry_type = entry<value_t<M>>;

  blocked_solver(const M& a, Compare less, recursion_limits limits)
      : a_(&a),
        less_(less),
        limits_(limits),
        cells_(less),
        blocks_(max_recursion_levels, block_set({less})) {}

  /// The theorem of section 4: a pseudo-saddlepoint of the square at (top, left), in O(n·2^(lg* n))
  /// time.
  entry_type solve(std::size_t top, std::size_t left, std::size_t length, std::size_t level) {
    if (limits_.stops(length, level)) {
      const auto read = [&](std::size_t i, std::size_t j) -> value_t<M> {
        return (*a_)(top + i, left + j);
      };
      const entry_type found = heap_square(cells_, length, read, less_);
      return {top + found.row, left + found.column, found.value};
    }
    const intervals blocks{length, ceil_lg(length)};
    const auto solve_block = [&](std::size_t row, std::size_t column) {
      return solve(top + row, left + column, blocks.width, level + 1);
    };
    return pseudo_by_blocks(blocks_[level], blocks, solve_block, less_);
  }

 private:
  using block_set = working_set<entry_type, by_value<Compare>>;

  const M* a_;
  Compare less_;
  recursion_limits limits_;
  working_set<value_t<M>, Compare> cells_;
  std::vector<block_set> blocks_;  // one per level, so that a block allocates nothing
};

/// A pseudo-saddlepoint of a non-empty m×n matrix, m ≥ n or transposed, in O(m·2^(lg* n)) time.
template <class M, class Compare>
entry<value_t<M>> blocked_pseudo(const M& a, Compare less, recursion_limits limits = {}) {
  blocked_solver<M, Compare> solver(a, less, limits);
  const auto solve_square = [&](std::size_t top, std::size_t left, std::size_t length) {
    return solver.solve(top, left, length, 0);
  };
  return pseudo_by_squares(a.rows(), a.cols(), solve_square, less);
}

}  // namespace saddlepoint::detail
