#pragma once

#include "readers/formats/table/dialect.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <string>
#include <vector>

namespace saddlepoint::readers {

/// Where the numbers and the labels of a table are.
struct table_layout {
  const char* body = nullptr;        ///< the first row of the matrix
  const char* model_line = nullptr;  ///< a line of the right width, for messages
  /// The table is the fields [first, last) of each record; the others are padding.
  std::size_t first = 0;
  std::size_t last = 0;
  bool has_row_labels = false;  ///< in field `first`
  bool has_totals = false;      ///< in field `last` - 1
  /// The field of each column of the matrix, ascending. Spacers and totals are left out.
  std::vector<std::size_t> value_fields;
  std::vector<std::string> column_labels;
};

/// Whether a label is one such as "Total", "Average" or "Row min".
[[nodiscard]] bool names_totals(std::string_view label);
/// Whether to leave out the last row or column, which has such a label. The user must have said.
[[nodiscard]] bool drops_totals(document& input, std::string_view axis, std::string_view label);

/// Follows the options, guesses what they leave open, and refuses a table that can be read two
/// ways.
[[nodiscard]] table_layout find_layout(document& input, const dialect& style);

}  // namespace saddlepoint::readers
