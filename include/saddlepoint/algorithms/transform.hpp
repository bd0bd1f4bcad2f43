// The lemma of section 5: the preprocessing that makes most diagonal boxes free.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "saddlepoint/detail/paper/recursion.hpp"
#include "saddlepoint/detail/paper/select.hpp"
#include "saddlepoint/matrix.hpp"
#include "saddlepoint/result.hpp"

namespace saddlepoint::detail {

/// The matrix B: a square of the input with its rows and columns permuted and the start of its
/// diagonal overridden. The input is never written to. Reading B gives an entry of the input, so an
/// overridden cell names the cell it was copied from.
template <class M>
class transformed_square {
 public:
  using entry_type = entry<value_t<M>>;

  explicit transformed_square(const M& a) : a_(&a) {}

  /// Becomes the square of the input at (top, left).
  void assign(std::size_t top, std::size_t left, std::size_t length) {
    resize(length);
    for (std::size_t k = 0; k < length; ++k) {
      rows_[k] = top + k;
      columns_[k] = left + k;
    }
  }

  /// Becomes the block of `outer` at (top, left), which must hold no overridden cell.
  void assign(const transformed_square& outer, std::size_t top, std::size_t left,
              std::size_t length) {
    resize(length);
    for (std::size_t k = 0; k < length; ++k) {
      rows_[k] = outer.rows_[top + k];
      columns_[k] = outer.columns_[left + k];
    }
  }

  std::size_t length() const { return rows_.size(); }

  /// How many cells at the start of the diagonal are overridden.
  std::size_t overridden() const { return runs_.empty() ? 0 : runs_.back().end; }

  entry_type operator()(std::size_t i, std::size_t j) const {
    if (i == j && i < overridden()) return run_at(i).median;
    return {rows_[i], columns_[j], (*a_)(rows_[i], columns_[j])};
  }

  /// Whether the diagonal cells [first, last) are all copies of one median.
  bool is_uniform(std::size_t first, std::size_t last) const {
    return last <= overridden() && last <= run_at(first).end;
  }

  /// Lines 2 to 4 of Transform, on the quadrant whose diagonal is not yet overridden.
  ///
  /// Afterwards each newly overridden cell has an antidiagonal entry ≤ the median in its column
  /// and one ≥ the median in its row. So no column minimum falls and no row maximum rises: [C, R]
  /// can only narrow, and a pseudo-saddlepoint of B is one of the input.
  template <class Compare>
  void override_half(Compare less) {
    const std::size_t first = overridden();
    const std::size_t n = length() - first;
    const std::size_t half = n - (n / 2);
    antidiagonal_.clear();
    for (std::size_t k = 0; k < n; ++k) {
      antidiagonal_.push_back((*this)(length() - 1 - k, first + k));
    }
    select_nth(std::span(antidiagonal_), half - 1, by_value<Compare>{less});
    for (std::size_t k = 0; k < n; ++k) {  // each entry takes its row and its column along
      rows_[length() - 1 - k] = antidiagonal_[k].row;
      columns_[first + k] = antidiagonal_[k].column;
    }
    runs_.push_back({first + half, antidiagonal_[half - 1]});
  }

 private:
  /// A stretch of the diagonal, from the end of the run before it.
  struct run {
    std::size_t end;
    entry_type median;
  };

  void resize(std::size_t length) {
    rows_.resize(length);
    columns_.resize(length);
    runs_.clear();
  }

  /// Runs halve in length, so this takes two steps on average along the diagonal.
  const run& run_at(std::size_t i) const {
    return *std::find_if(runs_.begin(), runs_.end(), [i](const run& r) { return i < r.end; });
  }

  const M* a_;
  std::vector<std::size_t> rows_;
  std::vector<std::size_t> columns_;
  std::vector<run> runs_;
  std::vector<entry_type> antidiagonal_;
};

/// Transform(A, t), in O(n) time. At least ⌊t/2⌋ cells at the end of the diagonal keep their
/// values, or all of them if there are fewer.
template <class M, class Compare>
void transform(transformed_square<M>& b, std::size_t threshold, Compare less) {
  while (b.length() - b.overridden() > threshold) {
    b.override_half(less);
  }
}

}  // namespace saddlepoint::detail
