// Reading flags as a user types them, and the hints in a message as a user follows them.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "readers/read_options.hpp"

namespace saddlepoint::test {

/// As a shell splits it off.
inline std::string take_argument(std::string_view& text) {
  std::string argument;
  for (bool quoted = false; !text.empty();) {
    char c = text.front();
    text.remove_prefix(1);
    if (c == ' ' && !quoted) break;
    if (c == '\'') {
      quoted = !quoted;
      continue;
    }
    if (c == '\\' && !quoted && !text.empty()) {
      c = text.front();
      text.remove_prefix(1);
    }
    argument += c;
  }
  return argument;
}

/// Adds the flags that `text` starts with.
inline readers::read_options flags(std::string_view text, readers::read_options options = {}) {
  while (text.starts_with("--")) {
    const std::string name = take_argument(text);
    const auto all = readers::reading_flags();
    const auto flag =
        std::ranges::find_if(all, [&](const auto& each) { return name == each.name; });
    if (flag == all.end()) throw std::invalid_argument("there is no flag " + name);
    const std::string value = flag->value != nullptr ? take_argument(text) : "";
    flag->set(options, value == "VALUE" ? "7" : value);
  }
  return options;
}

/// Each starts with its flags, and ends with the shape that it promises.
inline std::vector<std::string> hints_in(std::string_view message) {
  std::vector<std::string> hints;
  for (std::size_t start = message.find("; --"); start != std::string_view::npos;) {
    const std::size_t end = message.find("; --", start + 1);
    hints.emplace_back(message.substr(start + 2, end - start - 2));
    start = end;
  }
  return hints;
}

}  // namespace saddlepoint::test
