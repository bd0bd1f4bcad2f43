// The maximin and the minimax, or one of them.
#include <algorithm>
#include <stdexcept>

#include "core/drivers/solve.hpp"
#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

const char* name_of_bound(bool of_rows, bool maximise) {
  return of_rows == maximise ? "maximin" : "minimax";
}

const char* name_of_line(bool of_rows) { return of_rows ? "safest_row" : "safest_column"; }

// A bound is the extreme of its line, which has been read. This looks again for where it stands.
cell holder_of(const guarantee& bound, bool of_rows, source& entries) {
  const settings aside;
  inquiry again(entries, aside);
  const std::vector<scaled_key> line = read_line(again, of_rows, bound.line);
  const auto found = std::ranges::find(line, bound.value.key, &scaled_key::key);
  if (found == line.end()) throw std::runtime_error("the matrix changed while it was read");
  const auto place = static_cast<std::size_t>(found - line.begin());
  return of_rows ? cell{bound.line, place} : cell{place, bound.line};
}

void add_bound(record& answer, const guarantee& bound, bool of_rows, source& entries,
               const settings& asked) {
  datum value = bound.value;
  if (asked.spells_entries) {
    const cell worst = holder_of(bound, of_rows, entries);
    value = entry_at(worst, bound.value, entries, asked);
    answer.set("_worst", worst);
  }
  answer.set(name_of_bound(of_rows, asked.maximise), value);
  answer.set(name_of_line(of_rows), bound.line);
}

status ask_for_bounds(source& entries, const settings& asked, const record& /*given*/,
                      record& answer) {
  const std::optional<guarantees> both = search(entries, sought::bounds, asked).bounds;
  answer.set("has_saddlepoint", both && !entries.is_below(both->rows.value, both->columns.value) &&
                                    !entries.is_below(both->columns.value, both->rows.value));
  if (!both) return status::none;
  for (const bool of_rows : {asked.maximise, !asked.maximise})
    add_bound(answer, of_rows ? both->rows : both->columns, of_rows, entries, asked);
  return status::answered;
}

template <bool OfRows>
status ask_for_safest(source& entries, const settings& asked, const record& /*given*/,
                      record& answer) {
  const search_answer result =
      search(entries, OfRows ? sought::safest_row : sought::safest_column, asked);
  add_certificate(answer, result,
                  result.safest ? std::optional(result.safest->value) : std::nullopt, asked);
  if (result.safest) add_bound(answer, *result.safest, OfRows, entries, asked);
  return found_if(result.safest.has_value());
}

field field_of_bound(const record& answer, const naming& names, bool of_rows) {
  const bool maximise = rows_maximise(answer);
  const char* const name = name_of_bound(of_rows, maximise);
  return {name,
          joined({in_full(answer[name]), ", the ", of_rows == maximise ? "least" : "greatest",
                  " entry of ", names.of(of_rows).one(answer[name_of_line(of_rows)].index())})};
}

description describe_bounds(const record& answer, const naming& names) {
  if (is_of_empty_matrix(answer)) return {empty_headline};
  const bool meet = answer["has_saddlepoint"].is_true();
  const field lower = field_of_bound(answer, names, rows_maximise(answer));
  const field upper = field_of_bound(answer, names, !rows_maximise(answer));
  return {meet ? "Maximin equals minimax, so there is a saddlepoint"
               : "Maximin is below minimax, so there is no saddlepoint",
          {lower, upper},
          joined({"maximin ", lower.text, "; minimax ", upper.text}),
          {.meaning = "safest row and column",
           .rows = {answer["safest_row"].index()},
           .columns = {answer["safest_column"].index()},
           .crossings_matter = meet}};
}

template <bool OfRows>
description describe_safest(const record& answer, const naming& names) {
  if (is_of_empty_matrix(answer)) return {empty_headline};
  const std::size_t line = answer[name_of_line(OfRows)].index();
  const datum& value = answer[name_of_bound(OfRows, rows_maximise(answer))];
  std::string headline = joined(
      {"The safest is ", names.of(OfRows).one(line), ": its worst entry is ", in_full(value)});
  if (answer.contains("_worst"))
    headline += ", in " + names.of(!OfRows).one(answer["_worst"].lines().at(OfRows ? 1 : 0));
  return {headline, {field_of_bound(answer, names, OfRows)}, "", safest_marks(OfRows, line, value)};
}

}  // namespace

const question questions::bounds{"bounds", aim::safest_lines, ask_for_bounds, describe_bounds};
const question questions::safest_row{"safest_row", aim::safest_row, ask_for_safest<true>,
                                     describe_safest<true>};
const question questions::safest_column{"safest_column", aim::safest_column, ask_for_safest<false>,
                                        describe_safest<false>};

}  // namespace saddlepoint::core
