// What one cell holds: a number, or more than a number.
#pragma once

#include "readers/formats/table/records.hpp"
#include "readers/numbers/notation.hpp"
#include "readers/text/document.hpp"

#include <array>

namespace saddlepoint::readers {

/// Each player's payoff, as in (3, -3), 6,4 or 6/4.
[[nodiscard]] std::optional<std::array<number, 2>> as_pair(std::string_view cell);

/// Counts of games, as in 12-8, 12:8 or 12-8-1.
[[nodiscard]] std::optional<std::array<std::size_t, 3>> as_record(std::string_view cell);

/// A number, pair or record with emphasis round it, or with flags, a deviation or figures in
/// brackets after it. A word is never a decoration, since it may be a unit or a factor.
struct decorated {
  std::string_view core;
  bool may_be_label;  ///< As [1] and 2024 (3) may, and 3* and 3 ± 1 may not.
};
[[nodiscard]] std::optional<decorated> as_decorated(std::string_view cell);

/// Without the emphasis and flags at its ends.
[[nodiscard]] std::string_view without_marks(std::string_view cell);

/// Whether the cell has one of these three forms.
[[nodiscard]] inline bool is_compound(std::string_view cell) {
  return !cell.empty() && !is_letter(cell.front()) &&
         (as_record(cell) || as_pair(cell) || as_decorated(cell));
}
/// Whether it is words, and no number that is mistyped or has a unit.
[[nodiscard]] bool is_name(std::string_view cell);

/// Turns the cells of one table into numbers.
class cell_reader {
 public:
  explicit cell_reader(notation style) : style_(style) {}

  [[nodiscard]] char decimal_mark() const { return style_.decimal_mark; }
  [[nodiscard]] std::size_t percentages() const { return percentages_; }

  /// Nothing if the cell is no number, or is in another currency than the cells before it. A
  /// stored number does not depend on the notation.
  [[nodiscard]] std::optional<number> value_of(const field& cell);
  /// Its number, pair or record alone. The first cell with more is named in a note.
  [[nodiscard]] field core_of(field cell, document& input);
  /// Why value_of gave nothing, and what may help.
  [[nodiscard]] std::string complaint(std::string_view text, bool is_gap,
                                      remedies& candidates) const;

 private:
  notation style_;
  std::string_view currency_;
  std::size_t percentages_ = 0;
  bool has_decorations_ = false;
};

}  // namespace saddlepoint::readers
