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

const char* name_of_details(bool of_rows) { return of_rows ? "_row_so_far" : "_column_so_far"; }

field field_of_candidate(const record& answer, const naming& names, bool of_rows) {
  const line_names& lines = names.of(of_rows);
  const datum& line = answer[name_of_candidate(of_rows)];
  field told{joined({"best ", lines.noun}), lacking_entries(lines)};
  if (line.is_null()) return told;
  const record& details = answer[name_of_details(of_rows)].members();
  const std::size_t length = answer["shape"].lines().at(of_rows ? 1 : 0);
  told.text =
      joined({lines.one(line.index()), ", whose worst entry so far is ", in_full(details["worst"]),
              " (", grouped(details["read"].index()), " of ", grouped(length), " read)"});
  const datum& bound = answer[name_of_best_case(of_rows, rows_maximise(answer))];
  if (!bound.is_null())
    told.text += joined({"; no ", lines.noun, " has a better worst case than ", in_full(bound)});
  return told;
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
  const auto spelt = [&](const entry<scaled_key>& x) {
    return entry_at({x.row, x.column}, x.value, entries, asked);
  };
  for (const bool of_rows : {!asked.maximise, asked.maximise}) {
    const auto& known = of_rows == asked.maximise ? stop.upper : stop.lower;
    const auto& candidate = of_rows ? stop.row : stop.column;
    answer.set(name_of_best_case(of_rows, asked.maximise), known ? spelt(*known) : datum());
    answer.set(name_of_candidate(of_rows), candidate ? datum(candidate->line) : datum());
    if (!candidate) continue;
    answer.set(name_of_details(of_rows),
               record{{"worst", spelt(candidate->worst)}, {"read", candidate->entries_read}});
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
    fields.insert(fields.begin(), {"candidate", joined({names.rows.one(row.index()), " and ",
                                                        names.columns.one(column.index()),
                                                        " look safest so far"})});
  }
  return fields;
}

}  // namespace saddlepoint::core
