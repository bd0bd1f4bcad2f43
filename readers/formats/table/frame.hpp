#pragma once

#include "readers/formats/table/dialect.hpp"
#include "readers/formats/table/head.hpp"
#include "readers/text/document.hpp"

#include <cstddef>
#include <initializer_list>
#include <span>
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
  /// From record `from` down, without remarks.
  [[nodiscard]] cell_texts first_column(std::size_t from) const;
  [[nodiscard]] std::size_t count(const cell_texts& cells, cell_kind kind) const;

  const dialect* style;
  table_head head;
  std::size_t body;  ///< the record that is the first row of the matrix
  const head_record* header = nullptr;
  std::size_t first = 0;  ///< the table is the fields [first, last)
  std::size_t last = 0;
  std::size_t fields = 0;  ///< in a typical row, padding included
  const char* model_line = nullptr;
};

/// Sets `frame.header` if there is one, and tells the user of the titles above it.
void find_header(table_frame& frame, document& input);

[[nodiscard]] cell_texts texts_of(const record& row, std::size_t from);
[[nodiscard]] bool is_one_of(std::string_view label, std::initializer_list<std::string_view> names);
[[nodiscard]] bool names_an_index(std::string_view corner);
/// A few numbers among many words are labels too. Otherwise the words may be typing errors.
[[nodiscard]] constexpr bool mostly_words(std::size_t words, std::size_t numbers) {
  return words > 2 * numbers;
}

}  // namespace saddlepoint::readers
