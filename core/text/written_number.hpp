// Numbers as people write them: 1.234,5  −3  45%  $1,200  (7.50)  3/4  1½  ∞
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::core {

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
};

[[nodiscard]] std::optional<written_number> parse_written(std::string_view text, notation style);

}  // namespace saddlepoint::core
