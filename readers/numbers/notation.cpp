#include "readers/numbers/notation.hpp"

#include "readers/input_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

namespace saddlepoint::readers {
namespace {

using namespace std::string_view_literals;

constexpr std::array minus_signs = {"-"sv,      "\u2212"sv, "\u2013"sv,
                                    "\u2010"sv, "\u2011"sv, "\uFF0D"sv};
constexpr std::array spaces = {" "sv, "\u00A0"sv, "\u202F"sv, "\u2009"sv};
constexpr std::array apostrophes = {"'"sv, "\u2019"sv};
constexpr std::array slashes = {"/"sv, "\u2044"sv};
constexpr std::array currencies = {"US$"sv, "R$"sv,  "$"sv,   "€"sv,   "£"sv, "¥"sv,
                                   "₹"sv,   "₩"sv,   "₽"sv,   "₺"sv,   "₪"sv, "zł"sv,
                                   "USD"sv, "EUR"sv, "GBP"sv, "CHF"sv, "kr"sv};

struct vulgar_fraction {
  std::string_view sign, numerator, denominator;
};
constexpr auto vulgar_fractions = std::to_array<vulgar_fraction>({{"½", "1", "2"},
                                                                  {"⅓", "1", "3"},
                                                                  {"⅔", "2", "3"},
                                                                  {"¼", "1", "4"},
                                                                  {"¾", "3", "4"},
                                                                  {"⅕", "1", "5"},
                                                                  {"⅖", "2", "5"},
                                                                  {"⅗", "3", "5"},
                                                                  {"⅘", "4", "5"},
                                                                  {"⅙", "1", "6"},
                                                                  {"⅚", "5", "6"},
                                                                  {"⅐", "1", "7"},
                                                                  {"⅛", "1", "8"},
                                                                  {"⅜", "3", "8"},
                                                                  {"⅝", "5", "8"},
                                                                  {"⅞", "7", "8"},
                                                                  {"⅑", "1", "9"},
                                                                  {"⅒", "1", "10"}});

/// Removes the first of `choices` that `take` finds, and returns it.
std::string_view take_any(std::string_view& text, std::span<const std::string_view> choices,
                          bool (*take)(std::string_view&, std::string_view) = take_prefix) {
  const auto found =
      std::ranges::find_if(choices, [&](std::string_view choice) { return take(text, choice); });
  return found == choices.end() ? std::string_view() : *found;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits =
      between(start_of(text), std::find_if_not(start_of(text), end_of(text), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_sign(std::string_view& text, bool& negative) {
  negative = !take_any(text, minus_signs).empty();
  return negative || take_prefix(text, "+");
}

/// Removes a thousands separator and returns its entry in `group_marks`, or returns 0.
char take_group_mark(std::string_view& text, notation style) {
  for (const char mark : style.group_marks) {
    const bool taken = mark == ' '    ? !take_any(text, spaces).empty()
                       : mark == '\'' ? !take_any(text, apostrophes).empty()
                                      : mark != style.decimal_mark && take_prefix(text, {&mark, 1});
    if (taken) {
      return mark;
    }
  }
  return '\0';
}

/// The digits before the decimal mark: ungrouped, in threes, or as in India (12,34,567).
bool take_integer(std::string_view& text, notation style, std::string& digits) {
  digits = take_digits(text);
  const char mark = take_group_mark(text, style);
  if (mark == '\0') {
    return true;
  }
  const std::size_t leading = digits.size();
  std::size_t groups = 0;
  std::size_t pairs = 0;
  std::string_view group;
  for (char next = mark; next != '\0'; next = take_group_mark(text, style)) {
    group = take_digits(text);
    if (next != mark || group.size() < 2 || group.size() > 3) {
      return false;
    }
    ++groups;
    pairs += group.size() == 2 ? 1U : 0U;
    digits += group;
  }
  const bool indian = mark == ',' && pairs + 1 == groups && leading <= 2;
  return leading >= 1 && leading <= 3 && digits.front() != '0' && group.size() == 3 &&
         (pairs == 0 || indian);
}

bool parse_decimal(std::string_view text, notation style, written_number& result) {
  if (!take_integer(text, style, result.digits)) {
    return false;
  }
  if (take_prefix(text, {&style.decimal_mark, 1})) {
    const std::string_view fraction = take_digits(text);
    if (fraction.empty() && style.decimal_mark == ',') {
      return false;  // "5." is a number, but "5," is a number and a delimiter
    }
    result.digits += fraction;
    result.exponent = -std::ssize(fraction);
  }
  if (result.digits.empty() || text.empty()) {
    return !result.digits.empty();
  }
  // Fortran writes 1.0D+03, always with the sign; 1d6 is a label.
  const bool fortran = contains("dD", text.front());
  if (!fortran && !contains("eE", text.front())) {
    return false;
  }
  text.remove_prefix(1);
  bool negative = false;
  const bool has_sign = take_sign(text, negative);
  const std::string_view digits = take_digits(text);
  long exponent = 0;
  for (const char digit : digits) {
    constexpr long past_every_limit = 1'000'000;
    exponent = std::min(10 * exponent + (digit - '0'), past_every_limit);
  }
  result.exponent += negative ? -exponent : exponent;
  return !digits.empty() && text.empty() && (has_sign || !fortran);
}

/// 3/4, 1 3/4, ¾ or 1¾.
bool parse_fraction(std::string_view text, written_number& result) {
  std::string_view whole = take_digits(text);
  text = trimmed(text);
  for (const auto& [sign, numerator, denominator] : vulgar_fractions) {
    if (text == sign) {
      result.whole = whole;
      result.digits = numerator;
      result.denominator = denominator;
      return true;
    }
  }
  std::string_view numerator = take_digits(text);
  if (numerator.empty()) {
    std::swap(whole, numerator);
  }
  if (numerator.empty() || take_any(text, slashes).empty()) {
    return false;
  }
  text = trimmed(text);
  const std::string_view denominator = take_digits(text);
  // "1 000/3" is not a mixed number, whose fraction is below one.
  const bool proper =
      std::pair(numerator.size(), numerator) < std::pair(denominator.size(), denominator);
  if (denominator.empty() || !text.empty() || (!whole.empty() && !proper)) {
    return false;
  }
  result.whole = whole;
  result.digits = numerator;
  result.denominator = denominator;
  return true;
}

/// Removes the sign, and a currency or percent sign, from around the digits.
bool take_decorations(std::string_view& text, notation style, written_number& result) {
  bool has_sign = take_sign(text, result.negative);
  text = trimmed(text);
  if (text.empty() || !is_digit(text.front()) || !is_digit(text.back())) {
    result.currency = take_any(text, currencies);
    result.percent = result.currency.empty() && take_suffix(text, "%");
    if (result.currency.empty() && !result.percent) {
      result.currency = take_any(text, currencies, take_suffix);
    }
    text = trimmed(text);
  }
  has_sign = has_sign || take_sign(text, result.negative);
  if (has_sign || !text.starts_with('(') || !text.ends_with(')')) {
    return true;
  }
  // An accountant's negative. With a decimal comma, (3,4) is more likely a pair of payoffs.
  std::string_view inner = trimmed(text.substr(1, text.size() - 2));
  written_number inside;
  if (contains(inner, '(') || !take_decorations(inner, style, inside) || inside.negative) {
    return false;
  }
  text = inner;
  result.negative = true;
  result.percent = result.percent || inside.percent;
  result.currency = result.currency.empty() ? inside.currency : result.currency;
  return style.decimal_mark == '.' || !result.currency.empty() || !contains(text, ',') ||
         contains(text, '.');
}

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

std::optional<number> written_number::value() const {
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

std::optional<written_number> parse_written(std::string_view text, notation style) {
  written_number result;
  text = trimmed(text);
  if (!take_decorations(text, style, result) || text.empty()) {
    return std::nullopt;
  }
  if (parse_decimal(text, style, result)) {
    return result;
  }
  result.exponent = 0;
  if (parse_fraction(text, result)) {
    return result;
  }
  const std::string word = lower_case(text);
  result.infinite = word == "inf" || word == "infinity" || word == "∞";
  return result.infinite ? std::optional(result) : std::nullopt;
}

std::optional<number> parse_number(std::string_view text, notation style) {
  if (decimal value; !text.empty() && scan_decimal(start_of(text), end_of(text), style.decimal_mark,
                                                   value) == end_of(text)) {
    return number{value, {}};
  }
  const auto written = parse_written(text, style);
  return written ? written->value() : std::nullopt;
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
