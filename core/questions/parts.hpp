// What several questions share.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "core/answers/certificate_form.hpp"
#include "core/answers/numbers.hpp"
#include "core/drivers/search.hpp"
#include "core/fraction.hpp"
#include "core/questions/question.hpp"
#include "core/text/wording.hpp"
#include "saddlepoint/solution.hpp"

namespace saddlepoint::core {

// Asking.

inline status found_if(bool is_found) { return is_found ? status::answered : status::none; }

/// The entry `value` of a cell, in the form that the settings ask for.
datum entry_at(cell at, scaled_key value, source& entries, const settings& asked);

/// "value", "rows" and "columns".
status add_cells(record& answer, saddlepoints<scaled_key> found, source& entries,
                 const settings& asked);

/// "_certificate", if there is a proof. `value` is that of the cell which it names.
void add_certificate(record& answer, const search_answer& result, std::optional<scaled_key> value,
                     const settings& asked);

inline datum to_datum(double x) { return x; }
inline datum to_datum(const fraction& x) { return numeral{x.text()}; }

template <class Number>
datum to_datum(const std::vector<Number>& numbers) {
  datum::list items;
  items.reserve(numbers.size());
  for (const Number& each : numbers) items.push_back(to_datum(each));
  return items;
}

/// A double means its shortest decimal.
template <class Number>
Number to_number(const datum& number) {
  if constexpr (std::is_same_v<Number, double>) {
    return nearest(number);
  } else {
    return to_fraction(spelling(number));
  }
}

template <class Number>
std::vector<Number> to_numbers(const datum& numbers) {
  std::vector<Number> all;
  for (const datum& each : numbers.items()) all.push_back(to_number<Number>(each));
  return all;
}

/// Calls `work<fraction>()` if the settings ask for that, and otherwise, or if it takes more than
/// they allow, `work<double>()`. Adds "exact", which says which it was.
template <class Work>
void in_chosen_numbers(const settings& asked, record& answer, Work work) {
  answer.set("exact", true);
  if (asked.exact && with_fractions(*asked.fractions, asked.most_exact_work,
                                    [&] { work.template operator()<fraction>(); }))
    return;
  answer.set("exact", false);
  work.template operator()<double>();
}

template <class Number>
void add_played_lines(record& answer, const solution<Number>& solved) {
  answer.set("rows", solved.rows);
  answer.set("row_probabilities", to_datum(solved.row_probabilities));
  answer.set("columns", solved.columns);
  answer.set("column_probabilities", to_datum(solved.column_probabilities));
}

template <class Number>
void add_strategies(record& answer, const solution<Number>& solved) {
  answer.set("lower", to_datum(solved.lower));
  answer.set("upper", to_datum(solved.upper));
  add_played_lines(answer, solved);
}

// Describing.

inline bool rows_maximise(const record& answer) { return answer["row_player"].text() == "max"; }
bool is_of_empty_matrix(const record& answer);

inline constexpr const char* empty_headline = "No saddlepoint: the matrix is empty";

marks saddle_marks(indices rows, indices columns, const datum& value);
marks safest_marks(bool of_rows, std::size_t line, const datum& value);
/// The first cell of `add_cells`, as "row 2, column 3: value 5".
std::string first_place(const record& answer, const naming& names);

/// The fields, the gist and the marks of `add_strategies` or `add_played_lines`.
description describe_strategies(const record& answer, const naming& names);

inline const char* kind_of_strategies(const description& told) {
  return told.marked.rows.size() + told.marked.columns.size() == 2 ? "pure strategies"
                                                                   : "mixed strategies";
}

}  // namespace saddlepoint::core
