// The text that LaTeX would set for one cell.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

struct latex_cell {
  std::string text;
  std::size_t columns = 1;
};

/// Fonts, colours, spacing and rules go. A command that is not known stays as it is written, so
/// that \sqrt{2} is never taken for 2.
[[nodiscard]] latex_cell typeset(std::string_view source);

/// Removes \name or \X from the front of `text`, and returns it without the backslash.
std::string_view take_command(std::string_view& text);
/// Removes a group in braces, or else one character or command, and returns what it holds.
std::string_view take_argument(std::string_view& text);
/// Removes [...] if it comes next.
void skip_optional(std::string_view& text, char open = '[', char close = ']');

}  // namespace saddlepoint::readers
