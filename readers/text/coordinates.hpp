#pragma once

#include "readers/bytes/large_vector.hpp"
#include "readers/text/input_matrix.hpp"

#include <cstddef>
#include <functional>
#include <span>

namespace saddlepoint::readers {

struct coordinate {
  std::size_t row, column;
};

/// What an entry takes while it is sorted: its coordinate, its value twice, and three indices.
inline constexpr double bytes_per_coordinate = 72;

/// Sorts entries that came in any order, and sets the CSR indices of `matrix`, whose shape is
/// known. Returns, for each stored cell, the number of its entry. Where a cell is repeated,
/// `merge(earlier, later)` gives the number to use for both. Only each row is sorted by comparison.
[[nodiscard]] large_vector<std::size_t> sort_into_rows(
    std::span<const coordinate> entries, input_matrix& matrix,
    const std::function<std::size_t(std::size_t, std::size_t)>& merge);

}  // namespace saddlepoint::readers
