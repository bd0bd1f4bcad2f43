#include "readers/formats/table/cells.hpp"

#include "readers/text/missing_cells.hpp"

namespace saddlepoint::readers {
namespace {

constexpr auto emphasis_marks = std::to_array<std::string_view>(
    {"*", "_", "`", "†", "‡", "<b>", "<i>", "<u>", "<em>", "<strong>"});
constexpr auto flag_marks = std::to_array<std::string_view>(
    {"!", "?", "^", "§", "\uFE0F", "</b>", "</i>", "</u>", "</em>", "</strong>", "<br>"});

/// An arrow, a shape, a dingbat or an emoji. Letters and the signs of mathematics are none.
bool take_last_symbol(std::string_view& text) {
  const auto ends_between = [text](std::string_view low, std::string_view high) {
    const std::string_view end = text.substr(text.size() - std::min(low.size(), text.size()));
    return end >= low && end <= high ? end.size() : 0;
  };
  const std::size_t size = ends_between("\u2190", "\u21FF") + ends_between("\u25A0", "\u27BF") +
                           ends_between("\u2B00", "\u2BFF") +
                           ends_between("\U0001F300", "\U0001FAFF");
  text.remove_suffix(size);
  return size > 0;
}

bool unwrap(std::string_view& text, char open, char close) {
  if (text.size() <= 2 || text.front() != open || text.back() != close) return false;
  text = trimmed(text.substr(1, text.size() - 2));
  return true;
}

bool is_any_number(std::string_view text) {
  return parse_written(text, {'.'}) || parse_written(text, {','});
}

/// Where a last "± 0.2" or "n=30" starts, or npos.
std::size_t start_of_deviation(std::string_view text) {
  for (const std::string_view sign : {"±", "+/-", "+-", "+/\u2212", " n=", " N="}) {
    const std::size_t place = text.rfind(sign);
    if (place != std::string_view::npos &&
        is_any_number(without_marks(text.substr(place + sign.size())))) {
      return place;
    }
  }
  return std::string_view::npos;
}

/// Where last figures or flags in brackets start, or npos. 0.1(6) and 2(1-p) have none.
std::size_t start_of_brackets(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  const std::size_t open = text.rfind(text.ends_with(')') ? '(' : '[');
  if (open == 0 || open == none || !contains(")]", text.back())) return none;
  const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
  if (whole_number(inside) && contains("0123456789.,", text[open - 1])) return none;
  const bool is_term = std::ranges::any_of(inside, is_letter) &&
                       inside.find_first_of("= ") == none && !is_any_number(inside);
  return (has_digit(inside) && !is_term) || without_marks(inside).empty() ? open : none;
}

std::optional<number> payoff_in_pair(std::string_view text) {
  const auto value = parse_number(without_marks(text), {contains(text, ',') ? ',' : '.', ""});
  return value && !value->is_infinite() ? value : std::nullopt;
}

}  // namespace

std::string_view without_marks(std::string_view cell) {
  const auto take_around = [&](auto mark) {
    return take_suffix(cell, mark) || take_prefix(cell, mark);
  };
  do {
    cell = trimmed(cell);
  } while (std::ranges::any_of(emphasis_marks, take_around) || take_last_symbol(cell) ||
           std::ranges::any_of(flag_marks, [&](auto mark) { return take_suffix(cell, mark); }));
  return cell;
}

std::optional<std::array<number, 2>> as_pair(std::string_view cell) {
  take_suffix(cell, "*");
  if (!unwrap(cell, '(', ')')) unwrap(cell, '[', ']');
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

std::optional<std::array<std::size_t, 3>> as_record(std::string_view cell) {
  constexpr std::size_t most_digits = 12;
  if (is_date_or_time(cell)) return std::nullopt;
  std::array<std::size_t, 3> counts{};
  for (std::size_t k = 0; k < counts.size(); ++k) {
    const std::size_t digits = std::min(cell.find_first_not_of("0123456789"), cell.size());
    if (digits == 0 || digits > most_digits) break;
    counts[k] = whole_number(cell.substr(0, digits)).value_or(0);
    cell = trimmed(cell.substr(digits));
    if (cell.empty()) return k > 0 ? std::optional(counts) : std::nullopt;
    if (!take_prefix(cell, "-") && !take_prefix(cell, "\u2013") && !take_prefix(cell, ":")) break;
    cell = trimmed(cell);
  }
  return std::nullopt;
}

std::optional<decorated> as_decorated(std::string_view cell) {
  constexpr std::size_t longest = 200;
  const bool is_plain =
      std::ranges::all_of(cell, [](char c) { return (c >= ',' && c <= '9') || c == '%'; });
  if (is_plain || cell.size() > longest || is_letter(cell.front())) return std::nullopt;
  std::string_view core = without_marks(cell);
  bool may_be_label = end_of(core) == end_of(cell);
  while (true) {
    const std::size_t deviation = start_of_deviation(core);
    const std::size_t end = std::min(deviation, start_of_brackets(core));
    if (end == std::string_view::npos) break;
    may_be_label = may_be_label && end != deviation;
    core = without_marks(core.substr(0, end));
  }
  if (!as_pair(core)) unwrap(core, '[', ']');
  if (core == cell || !(is_any_number(core) || as_record(core) || as_pair(core))) {
    return std::nullopt;
  }
  return decorated{core, may_be_label};
}

bool is_name(std::string_view cell) {
  return !contains("0123456789+-(.$#=\\", cell.front()) && !is_any_number(cell) &&
         !is_compound(cell);
}

std::optional<number> cell_reader::value_of(const field& cell) {
  const std::string_view text = cell.text;
  const notation style = cell.type == stored_as::number ? plain_notation : style_;
  decimal plain;
  const char* const end = scan_decimal(start_of(text), end_of(text), style.decimal_mark, plain);
  if (end != nullptr && end == end_of(text)) return number{plain, {}};
  const auto written = parse_written(text, style);
  if (!written) return std::nullopt;
  if (currency_.empty()) currency_ = written->currency;
  if (!written->currency.empty() && written->currency != currency_) return std::nullopt;
  percentages_ += written->percent ? 1U : 0U;
  return number_of(*written);
}

field cell_reader::core_of(field cell, document& input) {
  const auto found = as_decorated(cell.text);
  if (found && !std::exchange(has_decorations_, true)) {
    input.note("read only the {} in cells such as {}", found->core, excerpt(cell.text));
  }
  return found ? field{found->core} : cell;
}

std::string cell_reader::complaint(std::string_view text, bool is_gap, remedies& candidates) const {
  if (is_gap) {
    candidates = {missing_cells::filling()};
    return missing_cells::complaint(text);
  }
  const auto written = parse_written(text, style_);
  if (written && number_of(*written)) {
    return fmt::format("{} is in {}, but earlier cells are in {}", excerpt(text), written->currency,
                       currency_);
  }
  const bool point = style_.decimal_mark == '.';
  if (!written && parse_written(text, {point ? ',' : '.', style_.group_marks})) {
    candidates.push_back({{"--decimal", point ? "comma" : "point"}, "changes the mark"});
    return fmt::format("{} is not a number in a table with a decimal {}", whole_cell(text),
                       point ? "point" : "comma");
  }
  return why_not_a_number(text, style_);
}

}  // namespace saddlepoint::readers
