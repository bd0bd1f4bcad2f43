// How the answers about a noisy matrix are described. Each states what it assumes.
#include <algorithm>
#include <cmath>

#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

// With digits down to about a hundredth of the tolerance.
std::string about(const record& answer, std::string_view name) {
  const double number = nearest(answer[name]);
  const double digits = std::log10(std::abs(number) / nearest(answer["tolerance"])) + 3;
  return rounded(number, static_cast<int>(std::clamp(digits, 3.0, 15.0)));
}

description with_terms(description told, const record& answer) {
  const std::string terms = answer["certified"].is_true()
                                ? joined({"with ", rounded(100 * nearest(answer["confidence"]), 12),
                                          "% confidence, if ", answer["assumption"].text()})
                                : "the samples ran out first";
  if (!answer["certified"].is_true()) told.headline = "Not certified. " + told.headline;
  told.gist += (told.gist.empty() ? "" : "; ") + terms;
  told.fields.push_back({"known", terms});
  told.fields.push_back({"samples", grouped(answer["samples"].index())});
  return told;
}

description describe_noisy_solution(const record& answer, const naming& names) {
  record shown = answer;
  if (!answer["certified"].is_true()) {
    shown.set("lower", {});
    shown.set("upper", {});
  }
  description told = describe_strategies(shown, names);
  told.headline =
      joined({"Value about ", about(answer, "value"), ", in ", kind_of_strategies(told)});
  if (answer["certified"].is_true())
    told.headline += ", with a gap of at most " + about(answer, "gap");
  return with_terms(told, answer);
}

template <bool OfRows>
description describe_noisy_line(const record& answer, const naming& names) {
  const std::size_t line = answer["line"].index();
  const std::string standing = answer["certified"].is_true()
                                   ? joined({"Within ", about(answer, "gap"), " of the safest is "})
                                   : "The safest so far is ";
  return with_terms({joined({standing, names.of(OfRows).one(line), ": its worst mean is about ",
                             about(answer, "value")}),
                     {},
                     "",
                     safest_marks(OfRows, line, answer["value"])},
                    answer);
}

description describe_noisy_replies(const record& answer, const naming& names) {
  const std::size_t row = answer["best_row"].index();
  const std::size_t column = answer["best_column"].index();
  const std::string replies = joined({names.rows.one(row), " and ", names.columns.one(column)});
  return with_terms(
      {joined({"Gap at most ", about(answer, "gap"), ": the value is from ", about(answer, "lower"),
               " to ", about(answer, "upper")}),
       {{"best replies", replies}},
       "the best replies seem to be " + replies,
       {.meaning = "best replies", .rows = {row}, .columns = {column}, .crossings_matter = false}},
      answer);
}

}  // namespace

const question questions::noisy_solve{"noisy_solve", aim::value, nullptr, describe_noisy_solution};
const question questions::noisy_safest_row{"noisy_safest_row", aim::safest_row, nullptr,
                                           describe_noisy_line<true>};
const question questions::noisy_safest_column{"noisy_safest_column", aim::safest_column, nullptr,
                                              describe_noisy_line<false>};
const question questions::noisy_exploitability{"noisy_exploitability", aim::value, nullptr,
                                               describe_noisy_replies};

}  // namespace saddlepoint::core
