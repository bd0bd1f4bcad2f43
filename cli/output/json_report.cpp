// The answer for a program. It counts from 0 and leaves nothing out. docs/cli.md lists the members.
#include <string>

#include "output/json_object.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {
namespace {

void add_cost(json_object& object, const report& answer) {
  const effort& cost = answer.cost;
  if (answer.asked.method) object.add("algorithm", for_json(name(*answer.asked.method)));
  object.add("queries", cost.reads.queries);
  if (!answer.asked.stats) return;
  object.add("comparisons", cost.comparisons);
  object.add("rounds", cost.reads.rounds);
  object.add("seconds", cost.seconds);
}

void add_input(json_object& object, const readers::description& about) {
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
  object.add("row_player", for_json(name(answer.row_player)));
  object.append(answer.members);
  add_cost(object, answer);
  add_input(object, answer.about());
  return object.text();
}

}  // namespace saddlepoint::cli
