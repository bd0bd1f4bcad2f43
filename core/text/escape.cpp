#include "core/text/escape.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstdio>

namespace saddlepoint::core {
namespace {

struct character {
  std::string_view bytes;
  std::uint32_t code;  // The code point, or the one byte if it is not valid.
  bool valid;
};

character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const character single{text.substr(0, 1), lead, lead < 0x80};
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > text.size()) return single;

  std::uint32_t code = lead & (0x7fU >> length);
  for (const char next : text.substr(1, length - 1)) {
    const auto byte = static_cast<unsigned char>(next);
    if (byte >> 6 != 2) return single;
    code = code << 6 | (byte & 0x3fU);
  }
  constexpr std::array<std::uint32_t, 3> least_of_length{0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xd800 && code <= 0xdfff;
  if (code < least_of_length[length - 2] || code > 0x10ffff || surrogate) return single;
  return {text.substr(0, length), code, true};
}

template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  while (!text.empty()) {
    const character next = first_character(text);
    visit(next);
    text.remove_prefix(next.bytes.size());
  }
}

// Controls, line separators, bidirectional overrides, and the two code points that XML forbids.
bool is_disruptive(std::uint32_t code) {
  return code < 0x20 || (code >= 0x7f && code <= 0x9f) || (code >= 0x2028 && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069) || code == 0xfffe || code == 0xffff;
}

std::string in_hex(char letter, int digits, std::uint32_t code) {
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), "\\%c%0*x", letter, digits, code);
  return text.data();
}

}  // namespace

std::string for_terminal(std::string_view text) {
  std::string result;
  for_each_character(text, [&](const character& next) {
    if (next.valid && !is_disruptive(next.code)) {
      result += next.bytes;
    } else if (next.bytes.size() == 1) {
      result += in_hex('x', 2, next.code);
    } else {
      result += in_hex('u', 4, next.code);
    }
  });
  return result;
}

std::string for_xml(std::string_view text) {
  std::string result;
  for (const char next : for_terminal(text)) {
    if (std::string_view("<>&\"'").find(next) == std::string_view::npos) {
      result += next;
    } else {
      result += "&#" + std::to_string(next) + ";";
    }
  }
  return result;
}

std::string for_json(std::string_view text) {
  std::string result = "\"";
  for_each_character(text, [&](const character& next) {
    if (!next.valid || is_disruptive(next.code)) {
      result += in_hex('u', 4, next.valid ? next.code : 0xfffd);
      return;
    }
    if (next.code == '"' || next.code == '\\') result += '\\';
    result += next.bytes;
  });
  return result + '"';
}

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  for_each_character(text,
                     [&](const character& next) { codes += static_cast<char32_t>(next.code); });
  return codes;
}

std::string shortened(std::string_view text, std::size_t characters) {
  if (code_points(text).size() <= characters) return std::string(text);
  std::size_t kept = 0;
  for (std::size_t k = 1; k < characters; ++k) {
    kept += first_character(text.substr(kept)).bytes.size();
  }
  return std::string(text.substr(0, kept)) + "…";
}

}  // namespace saddlepoint::core
