// Row maxima and column minima of machine numbers in memory, with vectors and threads.
#pragma once

#include <algorithm>
#include <cstddef>

#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/reading/meter.hpp"
#include "saddlepoint/detail/scan/fold_matrix.hpp"
#include "saddlepoint/views.hpp"

namespace saddlepoint::detail {

// For a dense or tiled matrix whose order is `machine_ordered`.
template <class M, class Compare>
class machine_extremes {
  using value_type = value_t<M>;
  static constexpr bool ascending = is_ascending<Compare, value_type>;

 public:
  machine_extremes(const metered_view<M>& a, Compare /*less*/)
      : a_(a), row_max_(std::max(a.rows(), tiny_side)), column_min_(std::max(a.cols(), tiny_side)) {
    if constexpr (is_dense<M>) {
      if (a.rows() <= small_side && a.cols() <= small_side) {
        a.counter().count(a.rows() * a.cols());
        if (!fold_small<ascending>(a.source(), row_max_.data(), column_min_.data())) {
          reject_any_nan(a.source(), {0, 0});
        }
        return;
      }
    }
    absorb_everything();
  }

  const value_type& row_max(std::size_t i) const { return row_max_[i]; }
  const value_type& column_min(std::size_t j) const { return column_min_[j]; }

  // A second look at memory that was just scanned is not counted as a read.
  std::size_t position_of_max(std::size_t i) const {
    std::size_t position = 0;
    if constexpr (is_dense<M>) {
      while (position + 1 < a_.cols() && a_.source()(i, position) != row_max_[i]) ++position;
    } else {
      a_.gather(
          a_.cols(), [i](std::size_t j) { return cell{i, j}; },
          [&](std::size_t j, cell, value_type x) { position = x == row_max_[i] ? j : position; });
    }
    return position;
  }

  bool is_strict(cell at) const {
    if constexpr (is_dense<M>) {
      return is_untied(a_.source(), at);
    } else {
      const std::size_t n = a_.cols();
      std::size_t equal = 0;
      a_.gather(
          a_.rows() + n,
          [=](std::size_t k) { return k < n ? cell{at.row, k} : cell{k - n, at.column}; },
          [&](std::size_t, cell, value_type x) { equal += x == row_max_[at.row] ? 1 : 0; });
      return equal == 2;
    }
  }

 private:
  static constexpr std::size_t small_side = 256;

  [[gnu::noinline]] void absorb_everything() {
    std::fill_n(row_max_.data(), a_.rows(), identity_of<value_type>(ascending));
    std::fill_n(column_min_.data(), a_.cols(), identity_of<value_type>(!ascending));
    if constexpr (is_dense<M>) {
      absorb({0, 0}, a_.source());
    } else {
      a_.source().for_each_tile([this](std::size_t i, std::size_t j, const auto& tile) {
        if (row_count(tile) != 0 && column_count(tile) != 0) this->absorb({i, j}, tuned_view(tile));
      });
    }
  }

  void absorb(cell corner, const dense_view<value_type>& tile) {
    value_type* const maxima = row_max_.data() + corner.row;
    value_type* const minima = column_min_.data() + corner.column;
    meter& counter = a_.counter();
    const bool clean =
        runs_along_rows(tile)
            ? fold_in_pieces<ascending>(rows_of(tile), maxima, minima, counter)
            : fold_in_pieces<!ascending>(rows_of(transposed(tile)), minima, maxima, counter);
    if (!clean) reject_any_nan(tile, corner);
  }

  template <class Tile>
  void absorb(cell corner, const Tile& tile) {
    for (std::size_t i = 0; i < row_count(tile); ++i) {
      for (std::size_t j = 0; j < column_count(tile); ++j) {
        const value_type x = tile(i, j);
        reject_nan(x, {corner.row + i, corner.column + j});
        keep<ascending>(row_max_.data()[corner.row + i], x);
        keep<!ascending>(column_min_.data()[corner.column + j], x);
      }
      a_.counter().count(column_count(tile), i == 0 ? 1 : 0);
    }
  }

  const metered_view<M>& a_;
  buffer<value_type> row_max_;
  buffer<value_type> column_min_;
};

}  // namespace saddlepoint::detail
