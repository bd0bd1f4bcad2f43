// From the frame of a table to its layout.
#pragma once

#include "readers/formats/table/frame.hpp"
#include "readers/text/input_matrix.hpp"

namespace saddlepoint::readers {

/// Where the numbers and the labels of a table are, and how the numbers are written. Reading its
/// rows takes no further guess.
struct table_layout : table_extent {
  const char* body = nullptr;  ///< the first row of the matrix
  /// The fields from `first` up to this hold ranks, a merged heading or the row labels.
  std::size_t first_value = 0;
  std::optional<std::size_t> label_field;
  /// The field of each column of the matrix, ascending. Spacers are left out.
  std::vector<std::size_t> value_fields;
  std::vector<std::string> column_labels;
  bool has_pairs = false;  ///< 6,4 and 6/4 are two payoffs.
  notation numbers;
  std::optional<record> empty_row;  ///< a first or last row that is only delimiters
};

// The steps, in their order. Each throws input_error.

/// Results of single games, and no row of numbers at all.
void refuse_other_cells(const table_frame& frame);
void find_header(table_frame& frame);
void refuse_stacked_matrices(const table_frame& frame);
void refuse_long_table(const table_frame& frame);
[[nodiscard]] table_layout find_layout(const table_frame& frame);

/// The flags that read a frame with one entry on each line, the likeliest first.
[[nodiscard]] remedies long_readings(const table_frame& frame);
[[nodiscard]] input_matrix read_long_table(document& input, const dialect& style);

}  // namespace saddlepoint::readers
