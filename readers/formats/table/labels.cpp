#include "readers/formats/table/labels.hpp"

#include "readers/text/text.hpp"

#include <algorithm>
#include <cmath>

namespace saddlepoint::readers {
namespace {

/// The label with # for each number, and @ for a last word that is a letter or a Roman numeral.
std::string pattern_of(std::string_view label) {
  const std::size_t last_word = label.find_last_of(" _") + 1;
  const std::string_view word = label.substr(last_word);
  const bool is_ordinal = (word.size() == 1 && is_letter(word.front())) ||
                          (!word.empty() && word.find_first_not_of("IVX") == std::string::npos);
  std::string pattern;
  for (const char c : is_ordinal ? label.substr(0, last_word) : label) {
    if (!is_digit(c) && !contains(".,-+", c)) {
      pattern += c;
    } else if (!pattern.ends_with('#')) {
      pattern += '#';
    }
  }
  return is_ordinal ? pattern + '@' : pattern;
}

bool are_evenly_spaced(std::span<const double> values) {
  constexpr double rounding = 1e-6;
  const auto is_uneven = [&](double a, double b) {
    return !(std::abs((b - a) / (values[1] - values[0]) - 1) < rounding);
  };
  return values.size() > 1 && std::ranges::adjacent_find(values, is_uneven) == values.end();
}

bool is_year(double value) { return value >= 1900 && value < 2100 && value == std::floor(value); }

}  // namespace

bool joins_series(std::string_view label, std::span<const std::string> others) {
  constexpr std::size_t enough = 32;  // and more than the alphabet
  others = others.first(std::min(others.size(), enough));
  const std::string pattern = pattern_of(label);
  if (others.empty() || pattern.find_first_of("#@") == std::string::npos ||
      !std::ranges::all_of(others, [&](const auto& each) { return pattern_of(each) == pattern; })) {
    return false;
  }
  // P does not follow A, B and C.
  constexpr int near = 3;
  const auto skips = [](const auto& a, const auto& b) { return b.back() != a.back() + 1; };
  return !pattern.ends_with('@') || others.size() < 2 ||
         std::ranges::adjacent_find(others, skips) != others.end() ||
         (label.back() >= others.front().back() - near &&
          label.back() <= others.back().back() + near);
}

bool run_in_parallel(std::span<const double> values, std::span<const double> next) {
  return values.size() > 2 && values.size() == next.size() && values[0] != next[0] &&
         std::ranges::equal(values, next,
                            [&](double a, double b) { return b - a == next[0] - values[0]; });
}

bool count_up(std::span<const double> values) {
  return are_evenly_spaced(values) && values[1] == values[0] + 1 &&
         (values[0] == 0 || values[0] == 1 || is_year(values[0]));
}

bool go_as_labels_do(std::span<const double> values, std::span<const double> next, bool two_count) {
  if (values.size() > 1 && std::ranges::all_of(values, is_year) && std::ranges::is_sorted(values)) {
    return values[0] < values.back() && std::ranges::none_of(next, is_year);
  }
  if (!are_evenly_spaced(values) || run_in_parallel(values, next)) return false;
  const bool is_round =
      values[1] == 2 * values[0] && values[0] >= 5 && (two_count || std::fmod(values[0], 5) == 0);
  return values.size() > 3 || (values[0] >= 0 && values[1] > values[0] &&
                               (values.size() > 2 || is_round || (two_count && count_up(values))));
}

bool is_one_of(std::string_view label, std::string_view names) {
  return !contains(label, ',') &&
         contains("," + std::string(names) + ",", "," + lower_case(label) + ",");
}

bool names_totals(std::string_view label) {
  return is_one_of(label,
                   "total,totals,grand total,sum,average,avg,mean,overall,row min,row max,"
                   "column min,column max,col min,col max,row minimum,row maximum,"
                   "column minimum,column maximum,maximin,minimax");
}

bool names_a_statistic(std::string_view label) {
  std::string words(label);
  std::ranges::replace(words, '_', ' ');
  const auto is_known = [](std::string_view word) {
    take_suffix(word, ".");
    return names_totals(word) || names_an_extreme(word) ||
           is_one_of(word,
                     "row,column,col,points,pts,score,Σ,gesamt,summe,punkte,mittel,somme,moyenne,"
                     "suma,puntos");
  };
  return names_totals(label) || (!names_an_extreme(label) && !is_one_of(label, "row,column,col") &&
                                 std::ranges::all_of(split(words, ' '), is_known));
}

}  // namespace saddlepoint::readers
