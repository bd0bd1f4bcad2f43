#include "readers/text/input_matrix.hpp"

#include <algorithm>

namespace saddlepoint::readers {

double input_matrix::key(std::size_t row, std::size_t column) const {
  const auto index = index_of(row, column);
  return index ? values.keys()[*index] : 0.0;
}

double input_matrix::approximate(std::size_t row, std::size_t column) const {
  const auto index = index_of(row, column);
  return index ? values.approximate(*index) : 0.0;
}

std::string input_matrix::text(std::size_t row, std::size_t column) const {
  const auto index = index_of(row, column);
  return index ? values.text(*index) : "0";
}

std::optional<std::size_t> input_matrix::index_of(std::size_t row, std::size_t column) const {
  if (layout != storage::sparse) {
    return layout == storage::row_major ? row * columns + column : column * rows + row;
  }
  const std::size_t* const indices = column_indices.data();
  const std::size_t* const last = indices + row_starts[row + 1];
  const std::size_t* const found = std::lower_bound(indices + row_starts[row], last, column);
  if (found == last || *found != column) {
    return std::nullopt;
  }
  return static_cast<std::size_t>(found - indices);
}

}  // namespace saddlepoint::readers
