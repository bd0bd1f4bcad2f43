// Cells that another format has already told apart, with their types. The rules for tables read
// them as they are.
#pragma once

#include "readers/formats/table/records.hpp"
#include "readers/selection.hpp"
#include "readers/text/document.hpp"

namespace saddlepoint::readers {

class cell_grid {
 public:
  /// The text in a literal or a sheet has decimal points. A sheet and typeset text may leave out
  /// the empty cells at the end of a row.
  enum class source : std::uint8_t { text, literal, typeset, sheet };

  /// It applies --range and --skip. The `delimiter` of a text is evidence of its decimal mark.
  cell_grid(const read_options& options, source kind, char delimiter = '\t');

  /// In reading order. `row` and `column` count from 0, and are what --range names. `line` counts
  /// from 1, and is what --skip and the messages name.
  void add(std::size_t row, std::size_t column, std::size_t line, std::string_view text,
           stored_as type = stored_as::untyped);

  /// Unless the user says otherwise.
  void expect_no_labels() {
    options_.header = options_.header.value_or(false);
    options_.row_labels = options_.row_labels.value_or(false);
  }

  [[nodiscard]] input_matrix read() &&;  ///< Throws input_error.

 private:
  read_options options_;
  source kind_;
  cell_range range_;
  std::string cells_;
  std::vector<std::size_t> lines_;  // in the input, of each line of `cells_`
  std::vector<std::size_t> widths_;
  std::size_t row_ = 0;
};

}  // namespace saddlepoint::readers
