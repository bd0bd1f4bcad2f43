// What labels show by their form, and the few words that are known.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// Whether `label` has the pattern of all the `others`, so that it is one more of their kind.
[[nodiscard]] bool joins_series(std::string_view label, std::span<const std::string> others);
/// Whether two or more labels share a pattern: B1, B2; Plan A, Plan B; I, II; 10 kg, 20 kg.
[[nodiscard]] inline bool form_series(std::span<const std::string> labels) {
  return labels.size() > 1 && joins_series(labels.back(), labels.first(labels.size() - 1));
}

/// Whether `next` is `values` plus a constant, as in 1 2 3 above 4 5 6: payoffs both.
[[nodiscard]] bool run_in_parallel(std::span<const double> values, std::span<const double> next);
/// Whether they count up by one from 0, from 1 or from a year.
[[nodiscard]] bool count_up(std::span<const double> values);
/// Whether they are years, or go in even steps, unlike those `next` to them. The fewer they are,
/// the more it takes, and 1, 2 is enough only if `two_count`.
[[nodiscard]] bool go_as_labels_do(std::span<const double> values, std::span<const double> next,
                                   bool two_count);

// The lists of words, which settle only what the numbers leave open.

/// Whether it is in the list, in lower case. Commas part the `names`.
[[nodiscard]] bool is_one_of(std::string_view label, std::string_view names);
/// Such as "id" or "name", in the corner of a table.
[[nodiscard]] inline bool names_an_index(std::string_view corner) {
  return is_one_of(corner, "id,index,unnamed: 0,#,name,label,player,strategy,vs,vs.");
}
/// Such as "Total", "Average" or "Row min", which no strategy is called.
[[nodiscard]] bool names_totals(std::string_view label);
/// Those, and such as "Points" or "mean_score", which mark a margin if the numbers agree.
[[nodiscard]] bool names_a_statistic(std::string_view label);
/// Such as "max" or "minimum", which may also be a player or a strategy.
[[nodiscard]] inline bool names_an_extreme(std::string_view label) {
  return is_one_of(label, "min,max,minimum,maximum");
}

}  // namespace saddlepoint::readers
