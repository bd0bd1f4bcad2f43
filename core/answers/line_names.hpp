// How a description speaks of rows and columns. The front end says what they are called.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "core/answers/datum.hpp"

namespace saddlepoint::core {

/// Labels are shortened, and not escaped.
struct line_names {
  std::string_view noun;
  std::size_t first = 0;  ///< The number that the first line gets.
  std::function<std::optional<std::string>(std::size_t)> label = {};
  /// What a formula sees of a line, such as x, and its value there.
  std::string_view variable = {};
  std::function<double(std::size_t)> coordinate = {};  ///< Without it, the line counted from 0.

  /// "row 2 (coat)".
  std::string one(std::size_t line) const;
  /// "1, 2, 5", abbreviated if it is long.
  std::string list(const indices& lines) const;
  /// "row 2", "rows 1, 2", or "20 rows" if they are more than `most_named`.
  std::string few(const indices& lines) const;
  /// The label, or else the number.
  std::string heading(std::size_t line, std::size_t longest) const;

  static constexpr std::size_t most_named = 5;

 private:
  std::string number(std::size_t line) const;
};

struct naming {
  line_names rows{"row"};
  line_names columns{"column"};
  std::string_view full_lists;  ///< Where the user finds what a description leaves out.

  const line_names& of(bool is_row) const { return is_row ? rows : columns; }
  /// "row 2, column 3: value 5".
  std::string place_and_value(cell at, const datum& value) const;
};

}  // namespace saddlepoint::core
