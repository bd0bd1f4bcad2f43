#include "commands/strategies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "commands/findings.hpp"
#include "output/line_names.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

constexpr std::size_t longest_fraction = 25;
constexpr std::size_t most_listed_lines = 20;

template <class Number, class Spell>
solution<spelt> spell_each(const solution<Number>& solved, Spell one) {
  const auto all = [&](const std::vector<Number>& numbers) {
    std::vector<spelt> spellings(numbers.size());
    std::ranges::transform(numbers, spellings.begin(), one);
    return spellings;
  };
  return {one(solved.value),
          one(solved.lower),
          one(solved.upper),
          solved.rows,
          all(solved.row_probabilities),
          solved.columns,
          all(solved.column_probabilities)};
}

// A long support is cut to its likeliest lines.
void add_player(report& answer, const line_names& names, const std::vector<std::size_t>& lines,
                const std::vector<spelt>& probabilities, const std::string& guarantee) {
  answer.details.emplace_back(
      fmt::format("{} player", names.noun),
      fmt::format("plays {} of {}, which makes the mean entry {}", grouped(lines.size()),
                  counted(names.lines.size, names.noun), guarantee));
  std::vector<std::size_t> shown(lines.size());
  std::iota(shown.begin(), shown.end(), 0);
  if (shown.size() > most_listed_lines) {
    std::ranges::sort(shown, {},
                      [&](std::size_t k) { return std::pair{-probabilities[k].nearest, k}; });
    shown.resize(most_listed_lines);
  }
  std::size_t width = 0;
  for (const std::size_t k : shown) width = std::max(width, in_words(probabilities[k]).size());
  for (const std::size_t k : shown) {
    answer.details.emplace_back(
        "", fmt::format("  {:<{}}  {}", in_words(probabilities[k]), width, names.one(lines[k])));
  }
  if (shown.size() < lines.size()) {
    answer.details.emplace_back("", fmt::format("  and {} more, less often; --json lists them all",
                                                grouped(lines.size() - shown.size())));
  }
}

// So that an entry such as -2.46551608 is not shown as -30818951/12500000.
std::string shorter_decimal(const mpq_class& x) {
  const std::size_t length = x.get_str().size();
  mpq_class scaled = abs(x);
  for (std::size_t places = 1; places < std::min(length, longest_fraction) && x.get_den() != 1;
       ++places) {
    scaled *= 10;
    if (scaled.get_den() != 1) continue;
    std::string digits = fmt::format("{:0>{}}", scaled.get_str(), places + 1);
    digits = (x < 0 ? "-" : "") + digits.insert(digits.size() - places, ".");
    return digits.size() < length ? digits : std::string();
  }
  return {};
}

std::vector<double> nearest_of(const std::vector<spelt>& numbers) {
  std::vector<double> nearest(numbers.size());
  std::ranges::transform(numbers, nearest.begin(), &spelt::nearest);
  return nearest;
}

}  // namespace

solution<spelt> spell(const solution<>& solved) {
  return spell_each(solved, [](double x) { return spelt{fmt::format("{}", x), x}; });
}

spelt spell(const mpq_class& value) {
  return {value.get_str(), value.get_d(), shorter_decimal(value)};
}

solution<spelt> spell(const solution<mpq_class>& solved) {
  solution<spelt> all =
      spell_each(solved, [](const mpq_class& x) { return spelt{x.get_str(), x.get_d()}; });
  all.value = all.lower = all.upper = spell(solved.value);
  return all;
}

std::string in_words(const spelt& number) {
  if (!number.decimal.empty()) return number.decimal;
  const bool is_short = number.text.size() <= longest_fraction;
  if (is_short && number.text.find('/') != std::string::npos)
    return fmt::format("{} ({:.6g})", number.text, number.nearest);
  return is_short && number.text.find('.') == std::string::npos
             ? number.text
             : fmt::format("{:.9g}", number.nearest);
}

void add_strategies(report& answer, const solution<spelt>& solved) {
  const std::string at_most = "at most " + in_words(solved.upper);
  const std::string at_least = "at least " + in_words(solved.lower);
  const bool rows_minimise = answer.rows_minimise();
  add_player(answer, row_names(answer.about()), solved.rows, solved.row_probabilities,
             rows_minimise ? at_most : at_least);
  add_player(answer, column_names(answer.about()), solved.columns, solved.column_probabilities,
             rows_minimise ? at_least : at_most);
  answer.plotted = {.rows = solved.rows,
                    .columns = solved.columns,
                    .meaning = "probability of being played",
                    .row_probabilities = nearest_of(solved.row_probabilities),
                    .column_probabilities = nearest_of(solved.column_probabilities)};

  const auto as_json = [](const spelt& number) { return json_value(number.text); };
  json_object& members = answer.members;
  members.add("lower", as_json(solved.lower));
  members.add("upper", as_json(solved.upper));
  members.add("rows", json_array(solved.rows));
  members.add("row_probabilities", json_array(solved.row_probabilities, as_json));
  members.add("columns", json_array(solved.columns));
  members.add("column_probabilities", json_array(solved.column_probabilities, as_json));
  add_coordinates(answer, solved.rows, solved.columns);
}

}  // namespace saddlepoint::cli
