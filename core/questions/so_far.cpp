#include "core/questions/so_far.hpp"

#include <string>

#include "core/questions/parts.hpp"

namespace saddlepoint::core {
namespace {

const char* name_of_candidate(bool of_rows) {
  return of_rows ? "candidate_row" : "candidate_column";
}

// The minimising player's lines bound the value from below.
const char* name_of_best_case(bool of_rows, bool maximise) {
  return of_rows == maximise ? "upper" : "lower";
}

std::string lacking_entries(const line_names& lines) {
  return joined({"none until every ", lines.noun, " has shown an entry"});
}

field field_of_candidate(const record& answer, const naming& names, bool of_rows) {
  const line_names& lines = names.of(of_rows);
  const datum& line = answer[name_of_candidate(of_rows)];
  const std::string name = joined({"best ", lines.noun});
  if (line.is_null()) return {name, lacking_entries(lines)};
  return {name, joined({lines.one(line.index()), ", whose worst entry so far is ",
                        in_full(answer[name_of_best_case(of_rows, rows_maximise(answer))]), "; no ",
                        lines.noun, " has a better worst case than that"})};
}

field field_of_best_case(const record& answer, const naming& names, bool is_lower) {
  const std::string name = is_lower ? "lower" : "upper";
  return {name + " bound", answer[name].is_null()
                               ? lacking_entries(names.of(is_lower != rows_maximise(answer)))
                               : joined({"a saddlepoint, if there is one, has a value of at ",
                                         is_lower ? "least " : "most ", in_full(answer[name])})};
}

}  // namespace

void add_search_so_far(record& answer, const unfinished& stop, aim seeks, source& entries,
                       const settings& asked) {
  for (const bool of_rows : {!asked.maximise, asked.maximise}) {
    const auto& known = of_rows == asked.maximise ? stop.upper : stop.lower;
    answer.set(
        name_of_best_case(of_rows, asked.maximise),
        known ? entry_at({known->row, known->column}, known->value, entries, asked) : datum());
    answer.set(name_of_candidate(of_rows),
               known ? datum(of_rows ? known->row : known->column) : datum());
  }
  answer.set("_aim", static_cast<std::size_t>(seeks));
  answer.set("_bounds_cross",
             stop.lower && stop.upper && entries.is_below(stop.upper->value, stop.lower->value));
}

std::vector<field> describe_search_so_far(const record& answer, const naming& names) {
  const auto seeks = static_cast<aim>(answer["_aim"].index());
  if (seeks == aim::other) return {};
  if (seeks == aim::safest_lines)
    return {field_of_candidate(answer, names, true), field_of_candidate(answer, names, false)};
  if (seeks != aim::saddlepoint)
    return {field_of_candidate(answer, names, seeks == aim::safest_row)};
  if (answer["_bounds_cross"].is_true()) {
    return {{"known",
             joined({"there is no saddlepoint, since maximin is at most ", in_full(answer["upper"]),
                     " and minimax at least ", in_full(answer["lower"])})}};
  }
  std::vector<field> fields{field_of_best_case(answer, names, true),
                            field_of_best_case(answer, names, false)};
  const datum& row = answer["candidate_row"];
  const datum& column = answer["candidate_column"];
  if (!row.is_null() && !column.is_null()) {
    fields.push_back(
        {"candidate", joined({names.rows.one(row.index()), " and ",
                              names.columns.one(column.index()), " look safest so far"})});
  }
  return fields;
}

}  // namespace saddlepoint::core
