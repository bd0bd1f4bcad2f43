#pragma once

#include "core/text/scanning.hpp"

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace saddlepoint::readers {

using core::between;
using core::contains;
using core::end_of;
using core::has_digit;
using core::is_ascii;
using core::is_blank;
using core::is_digit;
using core::is_letter;
using core::is_line_end;
using core::is_space;
using core::lower_case;
using core::start_of;
using core::take_prefix;
using core::take_suffix;
using core::trimmed;

/// In quotes for a message, and cut short if it is long.
[[nodiscard]] std::string excerpt(std::string_view text, std::size_t longest = 40);
/// "1 cell", "2 cells".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);
/// Digits and nothing else.
[[nodiscard]] std::optional<std::size_t> whole_number(std::string_view text);

/// Dots that stand for what was left out of a printed matrix.
[[nodiscard]] bool is_ellipsis(std::string_view text);

/// What the first Markdown code fence holds, or all of a text that has none near its top.
[[nodiscard]] std::string_view inside_fence(std::string_view text);

/// Up to the first LF or CR.
[[nodiscard]] std::string_view first_line(std::string_view text);
/// What follows the first LF, CR or CRLF.
[[nodiscard]] std::string_view after_first_line(std::string_view text);
[[nodiscard]] std::string_view without_first_lines(std::string_view text, std::size_t count);
/// The number, from 1, of the line that holds `position`. Takes time linear in the offset.
[[nodiscard]] std::size_t line_number(std::string_view text, const char* position);

}  // namespace saddlepoint::readers
