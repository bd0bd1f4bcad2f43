#include "core/text/scanning.hpp"

#include <array>

namespace saddlepoint::core {

std::string_view trimmed(std::string_view text) {
  static constexpr std::array<std::string_view, 7> unicode_spaces = {
      "\u00A0", "\u2009", "\u200B", "\u200E", "\u202F", "\u3000", "\uFEFF"};
  while (!text.empty()) {
    if (is_space(text.front())) {
      text.remove_prefix(1);
    } else if (is_space(text.back())) {
      text.remove_suffix(1);
    } else if ((is_ascii(text.front()) && is_ascii(text.back())) ||
               std::ranges::none_of(unicode_spaces, [&](std::string_view space) {
                 return take_prefix(text, space) || take_suffix(text, space);
               })) {
      break;
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') {
      c = static_cast<char>(c - 'A' + 'a');
    }
  }
  return lower;
}

}  // namespace saddlepoint::core
