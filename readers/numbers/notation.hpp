#pragma once

// Numbers as people write them: 1.234,5  −3  45%  $1,200  (7.50)  3/4  1½  ∞

#include "readers/numbers/number.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

struct notation {
  char decimal_mark = '.';
  /// What may separate thousands. A space stands for every kind of space, and an apostrophe for
  /// both kinds. The decimal mark never does, even if it is listed.
  std::string_view group_marks = ",.' ";
};

/// The notation of formats that programs write.
inline constexpr notation plain_notation{'.', ""};

/// The syntax of a number, taken apart: ±(whole + digits × 10^exponent / denominator).
struct written_number {
  bool negative = false;
  bool infinite = false;
  bool percent = false;
  std::string_view whole;
  std::string digits;
  long exponent = 0;
  std::string_view denominator;
  std::string_view currency;

  /// Nothing if it is past the limits of `number`, or divides by zero.
  [[nodiscard]] std::optional<number> value() const;
};

[[nodiscard]] std::optional<written_number> parse_written(std::string_view text, notation style);
[[nodiscard]] std::optional<number> parse_number(std::string_view text, notation style);
/// For a message: the text, and why parse_number gave nothing for it.
[[nodiscard]] std::string why_not_a_number(std::string_view text, notation style);

/// In quotes, and cut short only if it is far longer than any number that people type.
[[nodiscard]] std::string whole_cell(std::string_view text);
/// As ISO 8601 writes them, and as the cells of a workbook are spelt.
[[nodiscard]] bool is_date_or_time(std::string_view text);

/// A number from the command line, such as the value of a flag. Throws input_error.
[[nodiscard]] number parse_argument(std::string_view text);

/// Whether a cell is empty, or holds one of the usual marks for "no value".
[[nodiscard]] bool is_missing(std::string_view text);

}  // namespace saddlepoint::readers
