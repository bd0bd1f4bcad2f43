// Cells from elsewhere, written out as a table, so that one set of rules reads them all.
#pragma once

#include "readers/selection.hpp"
#include "readers/text/document.hpp"
#include "readers/text/input_matrix.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

class transcript {
 public:
  /// A program's literal and a sheet have decimal points. A sheet and typeset text may leave out
  /// the empty cells at the end of a row.
  enum class source : std::uint8_t { text, literal, typeset, sheet };

  /// It applies --range and --skip.
  transcript(const read_options& options, source kind, char delimiter = '\t');

  /// In reading order. `row` and `column` count from 0, and are what --range names. `line` counts
  /// from 1, and is what --skip and the messages name.
  void add(std::size_t row, std::size_t column, std::size_t line, std::string_view text);

  /// Unless the user says otherwise.
  void expect_no_labels() {
    options_.header = options_.header.value_or(false);
    options_.row_labels = options_.row_labels.value_or(false);
  }

  [[nodiscard]] input_matrix read() &&;

 private:
  void pad(std::size_t columns);

  read_options options_;
  source kind_;
  char delimiter_;
  cell_range range_;
  std::string text_;
  std::vector<std::size_t> lines_;  // in the input, of each line of `text_`
  std::vector<std::size_t> widths_;
  std::size_t row_ = 0;
};

/// Throws input_error.
[[nodiscard]] input_matrix read_table(document& input);

}  // namespace saddlepoint::readers
