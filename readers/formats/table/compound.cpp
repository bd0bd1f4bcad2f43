#include "readers/formats/table/compound.hpp"

#include "readers/numbers/notation.hpp"
#include "readers/text/text.hpp"

#include <algorithm>

namespace saddlepoint::readers {
namespace {

constexpr std::array<std::string_view, 4> plus_minus_signs{"±", "+/-", "+-", "+/\u2212"};

bool unwrap(std::string_view& text, std::string_view open, std::string_view close) {
  if (text.size() <= open.size() + close.size() || !text.starts_with(open) ||
      !text.ends_with(close)) {
    return false;
  }
  text = trimmed(text.substr(open.size(), text.size() - open.size() - close.size()));
  return true;
}

bool is_any_number(std::string_view text) {
  return parse_written(text, {'.'}) || parse_written(text, {','});
}

/// Textbooks star a best reply.
std::optional<number> payoff_in_pair(std::string_view text) {
  text = trimmed(text);
  take_suffix(text, "*");
  auto value = parse_number(text, plain_notation);
  if (!value) value = parse_number(text, {',', ""});
  return value && !value->is_infinite() ? value : std::nullopt;
}

}  // namespace

std::optional<std::array<number, 2>> as_pair(std::string_view cell) {
  take_suffix(cell, "*");
  if (!unwrap(cell, "(", ")")) unwrap(cell, "[", "]");
  for (const char separator : {';', ',', '/'}) {
    const auto count = std::ranges::count(cell, separator);
    if (count > 1) return std::nullopt;
    if (count == 0) continue;
    auto first = payoff_in_pair(cell.substr(0, cell.find(separator)));
    auto second = payoff_in_pair(cell.substr(cell.find(separator) + 1));
    if (!first || !second) return std::nullopt;
    return std::array{*std::move(first), *std::move(second)};
  }
  return std::nullopt;
}

std::optional<game_record> as_record(std::string_view cell) {
  constexpr std::size_t most_digits = 12;
  if (is_date_or_time(cell)) return std::nullopt;
  game_record result;
  for (std::size_t k = 0; k < result.counts.size(); ++k) {
    const std::size_t digits = std::min(cell.find_first_not_of("0123456789"), cell.size());
    if (digits == 0 || digits > most_digits) break;
    result.counts[k] = whole_number(cell.substr(0, digits)).value_or(0);
    result.has_three = k == 2;
    cell = trimmed(cell.substr(digits));
    if (cell.empty()) return k > 0 ? std::optional(result) : std::nullopt;
    if (!take_prefix(cell, "-") && !take_prefix(cell, "\u2013") && !take_prefix(cell, ":")) break;
    cell = trimmed(cell);
  }
  return std::nullopt;
}

std::optional<annotated> as_annotated(std::string_view cell) {
  for (const std::string_view sign : plus_minus_signs) {
    const std::size_t place = cell.find(sign);
    if (place == std::string_view::npos) continue;
    const std::string_view mean = trimmed(cell.substr(0, place));
    if (is_any_number(mean) && is_any_number(cell.substr(place + sign.size()))) {
      return annotated{mean, true};
    }
  }
  if (const std::size_t open = cell.find(" ("); open != std::string_view::npos) {
    std::string_view deviation = cell.substr(open + 1);
    if (unwrap(deviation, "(", ")")) {
      take_prefix(deviation, "±");
      const std::string_view mean = cell.substr(0, open);
      if (is_any_number(mean) && is_any_number(deviation)) return annotated{mean, true};
    }
  }
  const bool is_marked = unwrap(cell, "[", "]") || unwrap(cell, "**", "**") ||
                         unwrap(cell, "*", "*") || take_suffix(cell, "*");
  return is_marked && is_any_number(cell) ? std::optional(annotated{cell, false}) : std::nullopt;
}

bool is_compound(std::string_view cell) {
  return !cell.empty() && !is_letter(cell.front()) &&
         (as_record(cell) || as_pair(cell) || as_annotated(cell));
}

bool has_deviation(std::string_view cell) {
  return std::ranges::any_of(plus_minus_signs,
                             [cell](std::string_view sign) { return contains(cell, sign); }) &&
         as_annotated(cell);
}

}  // namespace saddlepoint::readers
