// The answer for a program. It counts from 0 and leaves nothing out. docs/cli.md lists the members.
#include <array>
#include <string>
#include <vector>

#include "certificate_file.hpp"
#include "output/json_object.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {
namespace {

void add_cells(json_object& object, const report& answer) {
  const saddlepoints<key>& found = answer.result.found;
  object.add("value", found ? json_value(answer.value()) : "null");
  object.add("rows", json_array(found.rows));
  object.add("columns", json_array(found.columns));
  const auto add_coordinates = [&](std::string_view name, const axis& lines, const auto& chosen) {
    if (!lines.coordinates) return;
    object.add(name,
               json_array(chosen, [&](std::size_t line) { return (*lines.coordinates)[line]; }));
  };
  add_coordinates("x", answer.about().rows, found.rows);
  add_coordinates("y", answer.about().columns, found.columns);
}

void add_saddlepoints(json_object& object, const report& answer) {
  object.add("found", static_cast<bool>(answer.result.found));
  object.add("strict", answer.result.found.strict);
  add_cells(object, answer);
}

void add_bounds(json_object& object, const report& answer) {
  object.add("maximin", json_value(answer.entries.text(answer.maximin().value)));
  object.add("minimax", json_value(answer.entries.text(answer.minimax().value)));
  object.add("safest_row", answer.result.bounds->rows.line);
  object.add("safest_column", answer.result.bounds->columns.line);
}

void add_check(json_object& object, const report& answer) {
  const check_result& checked = answer.result.checked;
  object.add("accepted", static_cast<bool>(checked));
  object.add("claim", for_json(name(answer.result.proof->claims)));
  object.add("reason", checked ? "null" : for_json(checked.reason));
  object.add("cells", json_array(checked.cells, json_cell));
}

void add_answer(json_object& object, const report& answer) {
  constexpr std::array verdicts{"found", "none", "greater", "smaller"};
  const findings& result = answer.result;
  switch (answer.asked.action) {
    case command::find:
      add_saddlepoints(object, answer);
      break;
    case command::pseudo:
      add_cells(object, answer);
      break;
    case command::bounds:
      object.add("has_saddlepoint", result.bounds && result.bounds->meet());
      break;
    case command::test:
      object.add("verdict", for_json(verdicts.at(static_cast<std::size_t>(result.outcome))));
      add_saddlepoints(object, answer);
      break;
    case command::check:
      add_check(object, answer);
      break;
  }
  if (result.bounds) add_bounds(object, answer);
}

void add_cost(json_object& object, const report& answer) {
  const effort& cost = answer.result.cost;
  if (answer.asked.takes_algorithm()) object.add("algorithm", for_json(name(answer.asked.method)));
  object.add("queries", cost.reads.queries);
  if (!answer.asked.stats) return;
  object.add("comparisons", cost.comparisons);
  object.add("rounds", cost.reads.rounds);
  object.add("seconds", cost.seconds);
}

void add_input(json_object& object, const description& about) {
  object.add("format", for_json(about.format));
  if (!about.rows.labels.empty()) object.add("row_labels", json_array(about.rows.labels, for_json));
  if (!about.columns.labels.empty()) {
    object.add("column_labels", json_array(about.columns.labels, for_json));
  }
  object.add("notes", json_array(about.notes, for_json));
}

}  // namespace

std::string as_json(const report& answer) {
  json_object object;
  object.add("shape", json_pair(answer.about().rows.size, answer.about().columns.size));
  object.add("row_player", for_json(name(answer.result.row_player)));
  add_answer(object, answer);
  add_cost(object, answer);
  add_input(object, answer.about());
  return object.text();
}

}  // namespace saddlepoint::cli
