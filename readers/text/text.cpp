#include "readers/text/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace saddlepoint::readers {
namespace {

bool continues_a_character(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

}  // namespace

std::string excerpt(std::string_view text, std::size_t longest) {
  if (text.size() <= longest) {
    return fmt::format("\"{}\"", text);
  }
  std::size_t cut = longest;
  while (cut > 0 && continues_a_character(text[cut])) {
    --cut;
  }
  return fmt::format("\"{}...\"", text.substr(0, cut));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t value = 0;
  const auto [last, error] = std::from_chars(start_of(text), end_of(text), value);
  return error == std::errc() && last == end_of(text) ? std::optional(value) : std::nullopt;
}

bool is_ellipsis(std::string_view text) {
  return text == "..." || text == ".." || text == "…" || text == "⋮" || text == "⋯" || text == "⋱";
}

std::string_view inside_fence(std::string_view text) {
  constexpr std::size_t top = 1024;
  for (const std::string_view fence : {"```", "~~~"}) {
    const std::size_t start = text.substr(0, top).find(fence);
    if (start == std::string_view::npos || (start > 0 && !is_line_end(text[start - 1]))) continue;
    const std::string_view rest = after_first_line(text.substr(start));
    return rest.substr(0, rest.find(fence));
  }
  return text;
}

std::string_view first_line(std::string_view text) {
  return between(start_of(text), std::find_if(start_of(text), end_of(text), is_line_end));
}

std::string_view after_first_line(std::string_view text) {
  text.remove_prefix(first_line(text).size());
  take_prefix(text, "\r");
  take_prefix(text, "\n");
  return text;
}

std::string_view without_first_lines(std::string_view text, std::size_t count) {
  for (; count > 0 && !text.empty(); --count) text = after_first_line(text);
  return text;
}

std::size_t line_number(std::string_view text, const char* position) {
  std::size_t line = 1;
  char previous = '\0';
  for (const char c : between(start_of(text), position)) {
    if (c == '\r' || (c == '\n' && previous != '\r')) {
      ++line;
    }
    previous = c;
  }
  return line;
}

}  // namespace saddlepoint::readers
