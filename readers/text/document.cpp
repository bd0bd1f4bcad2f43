#include "readers/text/document.hpp"

#include "readers/selection.hpp"

#include <algorithm>

namespace saddlepoint::readers {

std::size_t document::line(const char* position) const {
  const std::size_t number = line_number(whole_, position);
  return is_transcript() ? origin_.lines[std::min(number, origin_.lines.size()) - 1] : number;
}

std::string document::place(const char* position) const {
  if (!origin_.first_column) return fmt::format("line {}", line(position));
  const std::string_view before = between(start_of(whole_), position);
  const auto tabs = std::ranges::count(before.substr(before.rfind('\n') + 1), '\t');
  return "cell " +
         cell_name(line(position) - 1, *origin_.first_column + static_cast<std::size_t>(tabs));
}

void document::ask(const char* position, std::string_view cause, remedies candidates) const {
  throw input_error(fmt::format("{}: {}", place(position), cause), std::move(candidates));
}

}  // namespace saddlepoint::readers
