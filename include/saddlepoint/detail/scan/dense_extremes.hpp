// Row maxima and column minima of machine numbers in memory, with vectors and threads.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/scan/fold_matrix.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

// For a matrix that is not empty, in an order that is `machine_ordered`.
template <class T, class Compare>
class dense_extremes {
 public:
  // `corner` is where `a` stands in the whole matrix, for naming a NaN.
  dense_extremes(const dense_view<T>& a, meter& counter, cell corner = {0, 0})
      : a_(a),
        row_max_(std::max(a.rows(), tiny_length)),
        column_min_(std::max(a.cols(), tiny_length)) {
    if (!fold_dense<is_ascending<Compare, T>>(a, row_max_.data(), column_min_.data(), counter)) {
      reject_any_nan(a, corner);
    }
  }

  std::size_t rows() const { return a_.rows(); }
  std::size_t cols() const { return a_.cols(); }
  const T& row_max(std::size_t i) const { return row_max_[i]; }
  const T& column_min(std::size_t j) const { return column_min_[j]; }

  // A second look at memory that was just scanned is not counted as a read.
  std::size_t position_of_max(std::size_t i) const {
    std::size_t position = 0;
    while (position + 1 < a_.cols() && a_(i, position) != row_max_[i]) ++position;
    return position;
  }
  bool is_strict(cell at) const { return is_untied(a_, at); }

 private:
  const dense_view<T>& a_;
  buffer<T> row_max_;
  buffer<T> column_min_;
};

}  // namespace saddlepoint::detail
