#include "readers/text/coordinates.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace saddlepoint::readers {

large_vector<std::size_t> sort_into_rows(
    std::span<const coordinate> entries, input_matrix& matrix,
    const std::function<std::size_t(std::size_t, std::size_t)>& merge) {
  large_vector<std::size_t>& starts = matrix.row_starts;
  starts.assign(matrix.rows + 1, 0);
  for (const coordinate& entry : entries) {
    ++starts[entry.row];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  // Filling each row from its back turns the ends of the rows into their starts.
  large_vector<std::pair<std::size_t, std::size_t>> by_row(entries.size());
  for (std::size_t k = entries.size(); k-- > 0;) {
    by_row[--starts[entries[k].row]] = {entries[k].column, k};
  }

  large_vector<std::size_t> sources;
  sources.reserve(entries.size());
  matrix.column_indices.reserve(entries.size());
  for (std::size_t row = 0; row < matrix.rows; ++row) {
    const auto cells = std::span(by_row).subspan(starts[row], starts[row + 1] - starts[row]);
    std::ranges::sort(cells);
    starts[row] = sources.size();
    for (const auto& [column, source] : cells) {
      if (sources.size() > starts[row] && matrix.column_indices.back() == column) {
        sources.back() = merge(sources.back(), source);
      } else {
        matrix.column_indices.push_back(column);
        sources.push_back(source);
      }
    }
  }
  starts.back() = sources.size();
  matrix.layout = storage::sparse;
  return sources;
}

}  // namespace saddlepoint::readers
