// What labels show by their form, in any language.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace saddlepoint::readers {

/// Whether two or more labels share a pattern: B1, B2; Plan A, Plan B; I, II; 10 kg, 20 kg.
[[nodiscard]] bool form_series(std::span<const std::string> labels);
/// Whether `label` has the pattern of all the `others`, so that it is one more of their kind.
[[nodiscard]] bool joins_series(std::string_view label, std::span<const std::string> others);

/// Whether they rise or fall by one step, which is not 0.
[[nodiscard]] bool are_evenly_spaced(std::span<const double> values);
/// Whether `next` is `values` plus a constant, as in 1 2 3 above 4 5 6: payoffs both.
[[nodiscard]] bool run_in_parallel(std::span<const double> values, std::span<const double> next);
/// Whether they count up by one from 0, from 1 or from a year.
[[nodiscard]] bool count_up(std::span<const double> values);
[[nodiscard]] bool is_year(double value);

// The two lists of words, which settle only what the numbers leave open.

/// Such as "id" or "name", in the corner of a table.
[[nodiscard]] bool names_an_index(std::string_view corner);
/// Such as "Total", "Average" or "Row min".
[[nodiscard]] bool names_totals(std::string_view label);

}  // namespace saddlepoint::readers
