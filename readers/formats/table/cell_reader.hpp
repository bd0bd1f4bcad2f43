#pragma once

#include "readers/numbers/notation.hpp"
#include "readers/numbers/value_list.hpp"
#include "readers/text/document.hpp"
#include "readers/text/missing_cells.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// Turns the cells of one table into numbers.
class cell_reader {
 public:
  cell_reader(const read_options& options, notation style) : style_(style), missing_(options) {}

  [[nodiscard]] char decimal_mark() const { return style_.decimal_mark; }
  [[nodiscard]] missing_cells& missing() { return missing_; }

  /// Appends the value of a cell, or returns what is wrong with it.
  [[nodiscard]] std::optional<std::string> push(std::string_view text, value_list& values) {
    decimal plain;
    if (!text.empty() &&
        scan_decimal(start_of(text), end_of(text), style_.decimal_mark, plain) == end_of(text)) {
      values.push(plain);
      return std::nullopt;
    }
    return push_unusual(text, values);
  }

 private:
  std::optional<std::string> push_unusual(std::string_view text, value_list& values);

  notation style_;
  missing_cells missing_;
  std::string_view currency_;
};

}  // namespace saddlepoint::readers
