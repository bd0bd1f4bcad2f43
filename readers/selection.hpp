// The parts of an input that the user has named: rows, columns, a range of cells.
#pragma once

#include "readers/read_options.hpp"
#include "readers/text/input_matrix.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

using line_numbers = std::vector<std::size_t>;

[[nodiscard]] line_numbers all_lines(std::size_t count);

template <class T>
[[nodiscard]] std::vector<T> picked(std::vector<T> items, const line_numbers& chosen) {
  std::vector<T> result;
  if (items.empty()) return result;
  result.reserve(chosen.size());
  for (const std::size_t k : chosen) result.push_back(std::move(items[k]));
  return result;
}

/// The lines of one axis, as flags name them.
struct named_lines {
  std::string_view noun;
  std::size_t size;
  std::span<const std::string> labels;  ///< Empty, or one for each.

  /// A list has labels, numbers from 1 and spans FIRST:LAST of either, between commas. A label goes
  /// before a number, and @3 is always a number. Throws input_error, which blames `flag`.
  [[nodiscard]] line_numbers find(std::string_view list, std::string_view flag) const;
  /// What `find` takes for this line alone.
  [[nodiscard]] std::string name(std::size_t line) const;
};

/// Rows [first_row, end_row) and likewise columns, from 0.
struct cell_range {
  std::size_t first_row = 0;
  std::size_t end_row = SIZE_MAX;
  std::size_t first_column = 0;
  std::size_t end_column = SIZE_MAX;

  /// B2:E6, B:E, 2:6, or B2: to the end.
  [[nodiscard]] static std::optional<cell_range> parse(std::string_view name);
  /// From --range, and everything if there is no such flag. Throws input_error.
  [[nodiscard]] static cell_range of(const read_options& options);
  [[nodiscard]] bool has_row(std::size_t row) const { return row >= first_row && row < end_row; }
  [[nodiscard]] bool has_column(std::size_t column) const {
    return column >= first_column && column < end_column;
  }
};

/// "B2" for row 1, column 1.
[[nodiscard]] std::string cell_name(std::size_t row, std::size_t column);
/// Removes the letters from the front of "B2", and returns 2; 0 if there are none.
[[nodiscard]] std::size_t take_column_letters(std::string_view& text);

/// The lines that the options leave, ascending and at least one of each kind.
struct selection {
  /// Adds a note that says which they are.
  selection(const read_options& options, const named_lines& all_rows,
            const named_lines& all_columns, const cell_range& range, std::vector<note>& notes);

  line_numbers rows;
  line_numbers columns;
};

[[nodiscard]] inline bool chooses_lines(const read_options& options) {
  return !options.rows.is_empty() || !options.columns.is_empty();
}

/// Leaves the chosen lines. A sparse matrix stays sparse.
void select_lines(input_matrix& matrix, const read_options& options, const cell_range& range);

/// "a, b, c", cut short if it is long.
[[nodiscard]] std::string listed(std::span<const std::string> names);

}  // namespace saddlepoint::readers
