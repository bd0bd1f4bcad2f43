#pragma once

// The values of numbers as people write them, and why a text is none.

#include "core/text/written_number.hpp"
#include "readers/numbers/number.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

using core::notation;
using core::parse_written;
using core::plain_notation;
using core::written_number;

/// Nothing if it is past the limits of `number`, or divides by zero.
[[nodiscard]] std::optional<number> number_of(const written_number& written);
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
