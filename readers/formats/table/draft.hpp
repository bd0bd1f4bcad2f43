// A table whose cells have all been read, and of which it is not yet known what is payoff.
#pragma once

#include "readers/formats/table/layout.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/selection.hpp"

namespace saddlepoint::readers {

/// A cell that is not plainly a number. Its meaning depends on the rest of the table.
struct odd_cell {
  std::size_t index;      ///< Among the values, where a NaN stands in for it.
  std::string_view text;  ///< Its data is null if the row ended before this cell.
  bool is_gap;            ///< It is empty, or marked as missing.
};

struct ragged_row {
  std::size_t row;
  const char* start;
  std::size_t cells;
};

struct draft {
  std::size_t rows = 0;
  std::size_t columns = 0;
  value_list values;
  std::vector<odd_cell> odd_cells;  ///< Ascending.
  std::vector<ragged_row> short_rows;
  std::vector<std::string> row_labels;
  std::vector<std::string> column_labels;
  bool is_whole = true;  ///< No line has been left out.

  /// The nearest double, or NaN for an odd cell.
  [[nodiscard]] double at(std::size_t row, std::size_t column) const {
    return values.approximate(row * columns + column);
  }
  /// Null if the cell is a number.
  [[nodiscard]] const odd_cell* odd_at(std::size_t row, std::size_t column) const {
    const std::size_t index = row * columns + column;
    const auto found = std::ranges::lower_bound(odd_cells, index, {}, &odd_cell::index);
    return found != odd_cells.end() && found->index == index ? &*found : nullptr;
  }
  /// Whether, in the first lines, each cell and its mirror image add up to one sum.
  [[nodiscard]] bool is_mirrored(std::size_t size) const;
  /// `row 2 ("coat")`.
  [[nodiscard]] std::string line_name(bool of_rows, std::size_t line) const;
  /// Adds --drop-rows or --drop-columns, unless the lines can no longer be named.
  bool propose_dropping(bool of_rows, const line_numbers& lines, remedies& candidates) const;

  /// Leaves these lines, which ascend.
  void keep(const line_numbers& kept_rows, const line_numbers& kept_columns);
  void leave_out(bool of_rows, const line_numbers& lines);
};

// The steps from a layout to a matrix, in their order. Each throws input_error.

[[nodiscard]] draft read_body(document& input, const dialect& style, const table_layout& layout,
                              cell_reader& cells);
/// Columns that hold words and no numbers.
void leave_out_remarks(draft& table, document& input);
/// Lines beyond the square of a cross-table. True if there were any, even if they were kept.
bool leave_out_extras(draft& table, document& input);
/// Pairs, records and bracketed numbers.
void read_compound_cells(draft& table, document& input, cell_reader& cells);
/// Ranks, probabilities, and lines that sum up the others. True as for leave_out_extras.
bool leave_out_margins(draft& table, document& input, const char* wordy_title);
/// Fills the missing cells, and refuses whatever is still odd.
void settle_odd_cells(draft& table, document& input, const cell_reader& cells);

/// For a row with too many or too few cells.
[[noreturn]] void refuse_width(const document& input, const table_layout& layout,
                               const ragged_row& row, std::string_view advice);

}  // namespace saddlepoint::readers
