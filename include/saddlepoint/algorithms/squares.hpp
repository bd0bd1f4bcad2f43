// Section 2, "Reduction to square matrices".
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

namespace saddlepoint::detail {

/// Covers [0, n) with ⌈n / width⌉ intervals of one width; the last may overlap its neighbour.
struct intervals {
  std::size_t n;
  std::size_t width;

  std::size_t count() const { return ((n - 1) / width) + 1; }
  std::size_t start(std::size_t k) const { return std::min(k * width, n - width); }
};

/// The reduction lemma: a pseudo-saddlepoint of a tall matrix is the least among those of squares
/// that cover it. Every column meets that square, and every row meets one whose value is no less.
/// For a wide matrix it is the greatest.
///
/// `solve_square(first_row, first_column, side)` returns an entry, as does this function.
template <class SolveSquare, class Compare>
auto pseudo_by_squares(std::size_t rows, std::size_t cols, SolveSquare solve_square, Compare less) {
  const bool tall = rows >= cols;
  const intervals cover{std::max(rows, cols), std::min(rows, cols)};
  auto best = solve_square(0, 0, cover.width);
  for (std::size_t k = 1; k < cover.count(); ++k) {
    const std::size_t start = cover.start(k);
    auto next = solve_square(tall ? start : 0, tall ? 0 : start, cover.width);
    if (tall ? less(next.value, best.value) : less(best.value, next.value)) {
      best = std::move(next);
    }
  }
  return best;
}

}  // namespace saddlepoint::detail
