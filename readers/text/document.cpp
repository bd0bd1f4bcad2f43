#include "readers/text/document.hpp"

#include "readers/selection.hpp"

namespace saddlepoint::readers {

std::size_t document::line(const char* position) const {
  return locate_ ? locate_(position).line : line_number(whole_, position);
}

std::string document::place(const char* position) const {
  const auto column = locate_ ? locate_(position).column : std::nullopt;
  return column ? "cell " + cell_name(line(position) - 1, *column)
                : fmt::format("line {}", line(position));
}

void document::ask(const char* position, std::string_view cause, remedies candidates) const {
  throw input_error(fmt::format("{}: {}", place(position), cause), std::move(candidates));
}

}  // namespace saddlepoint::readers
