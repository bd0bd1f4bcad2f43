#pragma once

#include "readers/bytes/large_vector.hpp"
#include "readers/input_error.hpp"
#include "readers/numbers/exact_values.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace saddlepoint::readers {

enum class storage : std::uint8_t { row_major, column_major, sparse };

/// A matrix read from text. Search `values.keys()`, and print with `text`.
struct input_matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;

  storage layout = storage::row_major;
  exact_values values;
  /// Sparse only, as CSR: columns ascend within a row, and an absent cell is 0.
  large_vector<std::size_t> row_starts;
  large_vector<std::size_t> column_indices;

  /// UTF-8, unescaped; each list is empty or has one label per line of the matrix.
  std::vector<std::string> row_labels;
  std::vector<std::string> column_labels;
  /// The convention that the format implies: true for a game.
  bool rows_maximise = false;
  std::vector<note> notes;

  /// For dense_view, in elements.
  [[nodiscard]] std::ptrdiff_t row_stride() const {
    return layout == storage::row_major ? static_cast<std::ptrdiff_t>(columns) : 1;
  }
  [[nodiscard]] std::ptrdiff_t column_stride() const {
    return layout == storage::row_major ? 1 : static_cast<std::ptrdiff_t>(rows);
  }

  [[nodiscard]] double key(std::size_t row, std::size_t column) const;
  /// The nearest double, for plots.
  [[nodiscard]] double approximate(std::size_t row, std::size_t column) const;
  /// The exact value, spelt as by exact_values::text.
  [[nodiscard]] std::string text(std::size_t row, std::size_t column) const;
  /// Among the values; nothing for an absent cell.
  [[nodiscard]] std::optional<std::size_t> index_of(std::size_t row, std::size_t column) const;
};

}  // namespace saddlepoint::readers
