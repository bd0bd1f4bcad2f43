// Gaussian elimination with partial pivoting. It recurses on halves, so that nearly all the work is
// in products of matrices. It pivots along rows, which are contiguous, and so swaps columns.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "saddlepoint/detail/mixed/matrix_product.hpp"
#include "saddlepoint/detail/mixed/vectors.hpp"

namespace saddlepoint::detail::mixed {

class lu_factors {
 public:
  // Overwrites a square matrix with L and U, which has ones on its diagonal. A singular one leads
  // to solutions that are not finite.
  void factor(panel square, multiplier& products) {
    all_ = square;
    swaps_.resize(square.rows);
    factor_rows(0, square.rows, products);
  }

  // In place.
  void solve(double* x) const { with_best_vectors<substitute>(this, x); }

 private:
  static constexpr std::size_t leaf = 8;

  static std::size_t middle_of(std::size_t first, std::size_t end) {
    return first + (end - first + 2 * leaf - 1) / (2 * leaf) * leaf;
  }

  panel between(std::size_t top, std::size_t bottom, std::size_t left, std::size_t right) const {
    return all_.part(top, left, bottom - top, right - left);
  }

  void factor_rows(std::size_t first, std::size_t end, multiplier& products) {
    if (end - first <= leaf) return with_best_vectors<eliminate>(this, first, end);
    const std::size_t middle = middle_of(first, end);
    factor_rows(first, middle, products);
    swap_columns(middle, end, first, middle);
    divide(middle, end, first, middle, products);
    products.add_product(between(middle, end, middle, all_.cols), -1,
                         between(middle, end, first, middle),
                         between(first, middle, middle, all_.cols));
    factor_rows(middle, end, products);
    swap_columns(first, middle, middle, end);
  }

  // In some rows, makes the swaps from `first` to `end`.
  void swap_columns(std::size_t top, std::size_t bottom, std::size_t first, std::size_t end) {
    for (std::size_t i = top; i < bottom; ++i) {
      double* const row = all_.row(i);
      for (std::size_t k = first; k < end; ++k) std::swap(row[k], row[swaps_[k]]);
    }
  }

  // In some rows, divides the columns from `first` to `end` by that triangle of U.
  void divide(std::size_t top, std::size_t bottom, std::size_t first, std::size_t end,
              multiplier& products) {
    if (end - first > leaf) {
      const std::size_t middle = middle_of(first, end);
      divide(top, bottom, first, middle, products);
      products.add_product(between(top, bottom, middle, end), -1,
                           between(top, bottom, first, middle),
                           between(first, middle, middle, end));
      return divide(top, bottom, middle, end, products);
    }
    for (std::size_t i = top; i < bottom; ++i) {
      double* const row = all_.row(i);
      for (std::size_t j = first + 1; j < end; ++j) {
        double rest = row[j];
        for (std::size_t k = first; k < j; ++k) rest -= row[k] * all_.row(k)[j];
        row[j] = rest;
      }
    }
  }

  [[gnu::always_inline]] static void eliminate(lu_factors* self, std::size_t first,
                                               std::size_t end) {
    const panel all = self->all_;
    for (std::size_t k = first; k < end; ++k) {
      double* const row = all.row(k);
      const auto [least, greatest] = kernel::extent_of(row + k, all.cols - k);
      const double pivot = -least > greatest ? least : greatest;
      self->swaps_[k] = std::find(row + k, row + all.cols - 1, pivot) - row;
      self->swap_columns(first, end, k, k + 1);
      const std::size_t rest = all.cols - k - 1;
      kernel::rescale(row + k + 1, row + k + 1, 1 / row[k], 0, rest);
      for (std::size_t i = k + 1; i < end; ++i)
        kernel::add_scaled(all.row(i) + k + 1, -all.row(i)[k], row + k + 1, rest);
    }
  }

  [[gnu::always_inline]] static void substitute(const lu_factors* self, double* x) {
    const panel all = self->all_;
    for (std::size_t i = 0; i < all.rows; ++i)
      x[i] = (x[i] - kernel::dot(all.row(i), x, i)) / all.row(i)[i];
    for (std::size_t i = all.rows; i-- > 0;)
      x[i] -= kernel::dot(all.row(i) + i + 1, x + i + 1, all.rows - i - 1);
    for (std::size_t k = all.rows; k-- > 0;) std::swap(x[k], x[self->swaps_[k]]);
  }

  panel all_{};
  std::vector<std::size_t> swaps_;  // Step k swapped column k with this one.
};

}  // namespace saddlepoint::detail::mixed
