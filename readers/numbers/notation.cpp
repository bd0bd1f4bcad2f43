#include "readers/numbers/notation.hpp"

#include "readers/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace saddlepoint::readers {
namespace {

using namespace std::string_view_literals;

/// Why a text that starts like a number is none.
std::string_view notation_fault(std::string_view text) {
  if (text == "..." || text == ".." || text == "…" || text == "⋮") {
    return ": it stands for cells that were left out when the matrix was printed";
  }
  if (text.starts_with('=')) return " but a formula with no saved result";
  if (is_date_or_time(text)) return " but a date or a time";
  return std::ranges::any_of(text, is_digit) ? " in any notation that is known" : "";
}

}  // namespace

std::optional<number> number_of(const written_number& written) {
  const auto& [negative, infinite, percent, whole, digits, exponent, denominator, currency] =
      written;
  if (infinite) {
    return make_infinity(negative);
  }
  if (whole.size() + digits.size() + denominator.size() > number::most_characters) {
    return std::nullopt;
  }
  const long shift = percent ? -2 : 0;
  if (denominator.empty()) {
    const std::size_t first = digits.find_first_not_of('0');
    const bool in_range =
        first == std::string::npos || std::abs(static_cast<long>(digits.size() - first) + exponent +
                                               shift - 1) <= number::greatest_exponent;
    return in_range ? std::optional(make_decimal(negative, digits, exponent + shift))
                    : std::nullopt;
  }
  if (denominator.find_first_not_of('0') == std::string_view::npos) {
    return std::nullopt;
  }
  const number fraction =
      make_decimal(negative, digits, shift) / make_decimal(false, denominator, 0);
  return whole.empty() ? fraction : fraction + make_decimal(negative, whole, shift);
}

std::optional<number> parse_number(std::string_view text, notation style) {
  if (decimal value; !text.empty() && scan_decimal(start_of(text), end_of(text), style.decimal_mark,
                                                   value) == end_of(text)) {
    return number{value, {}};
  }
  const auto written = parse_written(text, style);
  return written ? number_of(*written) : std::nullopt;
}

std::string why_not_a_number(std::string_view text, notation style) {
  const auto written = parse_written(text, style);
  if (!written) {
    return fmt::format("{} is not a number{}", whole_cell(text), notation_fault(text));
  }
  if (!written->denominator.empty() && text.size() <= number::most_characters) {
    return excerpt(text) + " divides by zero";
  }
  return fmt::format(
      "{} is past the limits for a number, which are {} digits and an exponent of ±{}",
      excerpt(text), number::most_characters, number::greatest_exponent);
}

number parse_argument(std::string_view text) {
  if (auto value = parse_number(text, plain_notation)) {
    return *std::move(value);
  }
  throw input_error(
      why_not_a_number(text, plain_notation) +
      (contains(text, ',') ? "; write it with a decimal point and no separators" : ""));
}

std::string whole_cell(std::string_view text) {
  constexpr std::size_t longest = 400;
  return excerpt(text, longest);
}

bool is_date_or_time(std::string_view text) {
  const auto starts_like = [text](std::string_view pattern) {
    return std::ranges::equal(text.substr(0, pattern.size()), pattern,
                              [](char c, char p) { return p == '9' ? is_digit(c) : c == p; });
  };
  return starts_like("9999-99-99") || starts_like("99:99:99");
}

bool is_missing(std::string_view text) {
  constexpr std::array marks = {""sv,       "x"sv,      "×"sv,    "-"sv,    "--"sv,   "---"sv,
                                "\u2013"sv, "\u2014"sv, "."sv,    "?"sv,    "na"sv,   "n/a"sv,
                                "<na>"sv,   "nan"sv,    "-nan"sv, "null"sv, "none"sv, "*"sv,
                                "**"sv,     "***"sv,    "•"sv,    "·"sv};
  constexpr std::array errors = {
      "#n/a"sv,      "#num!"sv,     "#ref!"sv,    "#div/0!"sv,       "#value!"sv,   "#name?"sv,
      "#null!"sv,    "#spill!"sv,   "#calc!"sv,   "#field!"sv,       "#blocked!"sv, "#busy!"sv,
      "#connect!"sv, "#unknown!"sv, "#python!"sv, "#getting_data"sv, "#error!"sv};
  if (text.starts_with('#')) return std::ranges::count(errors, lower_case(text.substr(0, 16))) > 0;
  if (text.size() == 7 && take_prefix(text, "Err:")) return whole_number(text).has_value();
  constexpr std::size_t longest = 4;
  return text.size() <= longest && std::ranges::find(marks, lower_case(text)) != marks.end();
}

}  // namespace saddlepoint::readers
