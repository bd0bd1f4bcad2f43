#pragma once

#include "readers/formats/table/dialect.hpp"
#include "readers/formats/table/head.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

using cell_texts = std::vector<std::string_view>;

/// The rectangle that a table takes up in its head, and the questions that the rules for labels ask
/// of it. It starts as the rows of numbers, and find_header extends it.
struct table_frame {
  table_frame(const document& input, const dialect& table_style);

  [[nodiscard]] bool by_blanks() const { return style->delimiter() == any_blanks; }
  [[nodiscard]] std::size_t width() const { return last - first; }
  [[nodiscard]] std::span<const head_record> rows_from(std::size_t index) const {
    return std::span(head.records).subspan(index);
  }
  [[nodiscard]] bool lacks_corner(const record& line) const {
    return line.first_filled == first && line.end_filled + 1 == last;
  }
  /// One field of the records from `from` down, without remarks.
  [[nodiscard]] cell_texts column(std::size_t index, std::size_t from) const;
  [[nodiscard]] cell_texts first_column(std::size_t from) const { return column(first, from); }
  [[nodiscard]] std::size_t count(const cell_texts& cells, cell_kind kind) const;
  /// A few numbers among many words are labels too. Otherwise the words may be typing errors.
  [[nodiscard]] bool is_text(const cell_texts& cells) const;

  const dialect* style;
  table_head head;
  std::size_t body;  ///< the record that is the first row of the matrix
  const head_record* header = nullptr;
  /// A title just above the rows that has only a few words too many to be their header.
  const char* wordy_title = nullptr;
  std::size_t first = 0;  ///< the table is the fields [first, last)
  std::size_t last = 0;
  std::size_t fields = 0;  ///< in a typical row, padding included
  const char* model_line = nullptr;
};

/// Sets `frame.header` if there is one, and tells the user of the titles above it.
void find_header(table_frame& frame, document& input);

/// Refuse tables that would be read without an error, but not as their authors meant.
void refuse_stacked_matrices(const table_frame& frame, const document& input);
void refuse_long_table(const table_frame& frame, const document& input);

[[nodiscard]] cell_texts texts_of(const record& row, std::size_t from);
[[nodiscard]] std::vector<std::string> strings_of(std::span<const std::string_view> cells);
/// The nearest doubles, or none at all if a cell is no number.
[[nodiscard]] std::vector<double> values_of(const cell_texts& cells);

// The remedies that several rules propose.
[[nodiscard]] remedy with_header();
[[nodiscard]] remedy without_header();
[[nodiscard]] remedy with_row_labels();
[[nodiscard]] remedy without_row_labels();
[[nodiscard]] remedy with_both_labels();
[[nodiscard]] remedy skipping_to(const char* last_skipped, const document& input);

}  // namespace saddlepoint::readers
