#pragma once

#include "readers/formats/table/dialect.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace saddlepoint::readers {

/// Where the numbers and the labels of a table are.
struct table_layout {
  const char* body = nullptr;         ///< the first row of the matrix
  const char* model_line = nullptr;   ///< a line of the right width, for messages
  const char* wordy_title = nullptr;  ///< as in table_frame
  /// The table is the fields [first, last) of each record; the others are padding.
  std::size_t first = 0;
  std::size_t last = 0;
  /// That of the row labels. The fields from `first` up to it hold ranks or a merged heading.
  std::optional<std::size_t> label_field;
  /// The field of each column of the matrix, ascending. Spacers are left out.
  std::vector<std::size_t> value_fields;
  std::vector<std::string> column_labels;
  bool has_pairs = false;  ///< 6,4 and 6/4 are two payoffs.
};

/// Follows the options, guesses what they leave open, and refuses a table that can be read two
/// ways.
[[nodiscard]] table_layout find_layout(document& input, const dialect& style);

}  // namespace saddlepoint::readers
