#include "core/text/written_number.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "core/text/scanning.hpp"

namespace saddlepoint::core {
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
    constexpr long eighteen_digits = 100'000'000'000'000'000;
    constexpr long past_every_limit = 20 * eighteen_digits;
    exponent = exponent < eighteen_digits ? 10 * exponent + (digit - '0') : past_every_limit;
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

}  // namespace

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

}  // namespace saddlepoint::core
