// The extreme of every line of a block, found with vectors whatever its type.
#pragma once

#include <cstddef>

#include "core/key.hpp"
#include "core/memory/block.hpp"
#include "saddlepoint/detail/common/buffer.hpp"
#include "saddlepoint/detail/reading/meter.hpp"

namespace saddlepoint::core {

/// The extremes that `detail::scan_answers` takes, as keys that have been through `mask`.
class block_extremes {
 public:
  /// The block is not empty and not `extended`. `corner` is where it stands in the whole matrix,
  /// for naming a NaN. `mask` is 0, or all ones to reverse the order.
  block_extremes(const block& entries, cell corner, key mask, detail::meter& counter);

  std::size_t rows() const { return entries_.rows; }
  std::size_t cols() const { return entries_.cols; }
  const key& row_max(std::size_t i) const { return row_max_[i]; }
  const key& column_min(std::size_t j) const { return column_min_[j]; }
  std::size_t position_of_max(std::size_t i) const;
  bool is_strict(cell at) const;

 private:
  const block& entries_;
  key mask_;
  detail::buffer<key> row_max_;
  detail::buffer<key> column_min_;
};

}  // namespace saddlepoint::core
