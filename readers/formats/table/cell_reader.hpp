#pragma once

#include "readers/input_error.hpp"
#include "readers/numbers/notation.hpp"

#include "readers/text/text.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// Turns the cells of one table into numbers.
class cell_reader {
 public:
  explicit cell_reader(notation style) : style_(style) {}

  [[nodiscard]] char decimal_mark() const { return style_.decimal_mark; }
  [[nodiscard]] std::size_t percentages() const { return percentages_; }

  /// Nothing if the cell is no number, or is in another currency than the cells before it.
  [[nodiscard]] std::optional<number> value_of(std::string_view text);
  /// Why value_of gave nothing, and what may help.
  [[nodiscard]] std::string complaint(std::string_view text, remedies& candidates) const;

 private:
  notation style_;
  std::string_view currency_;
  std::size_t percentages_ = 0;
};

}  // namespace saddlepoint::readers
