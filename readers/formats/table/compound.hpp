// Cells that hold more than one number, or a number and a mark.
#pragma once

#include "readers/numbers/number.hpp"

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace saddlepoint::readers {

/// Each player's payoff, as in (3, -3), 6,4 or 6/4.
[[nodiscard]] std::optional<std::array<number, 2>> as_pair(std::string_view cell);

/// Counts of games, as in 12-8, 12:8 or 12-8-1.
struct game_record {
  std::array<std::size_t, 3> counts{};
  bool has_three = false;
};
[[nodiscard]] std::optional<game_record> as_record(std::string_view cell);

/// A number with something beside it that is no part of the payoff.
struct annotated {
  std::string_view value;
  bool is_estimate;  ///< 1.5 ± 0.2 or 1.5 (0.2); otherwise it is marked, as 3* or [3].
};
[[nodiscard]] std::optional<annotated> as_annotated(std::string_view cell);

/// Whether the cell has one of these forms. Labels have them too: 10-20, (1,2), 2024 (3).
[[nodiscard]] bool is_compound(std::string_view cell);
/// No label looks like this.
[[nodiscard]] bool has_deviation(std::string_view cell);

}  // namespace saddlepoint::readers
