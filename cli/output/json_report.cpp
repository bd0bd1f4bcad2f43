// The answer for a program. It counts from 0 and leaves nothing out. docs/cli.md lists the members.
#include <string>
#include <vector>

#include "json.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {
namespace {

core::datum::list texts(const std::vector<std::string>& all) { return {all.begin(), all.end()}; }

void add_coordinates(core::record& object, const char* name, const readers::axis& side,
                     const char* lines) {
  if (!side.coordinates || !object.contains(lines)) return;
  core::datum::list points;
  for (const std::size_t line : object[lines].lines())
    points.emplace_back((*side.coordinates)[line]);
  object.set(name, points);
}

}  // namespace

std::string as_json(const report& result) {
  const readers::description& about = result.about();
  core::record object = result.answer.members;
  add_coordinates(object, "x", about.rows, "rows");
  add_coordinates(object, "y", about.columns, "columns");
  if (result.asked.method) object.set("algorithm", name(*result.asked.method));
  object.set("queries", std::size_t{result.cost.reads.queries});
  if (result.asked.stats) {
    object.set("comparisons", std::size_t{result.cost.comparisons});
    object.set("rounds", std::size_t{result.cost.reads.rounds});
    object.set("seconds", result.cost.seconds);
  }
  object.set("format", about.format);
  if (!about.rows.labels.empty()) object.set("row_labels", texts(about.rows.labels));
  if (!about.columns.labels.empty()) object.set("column_labels", texts(about.columns.labels));
  object.set("notes", texts(about.notes));
  return json_document(object);
}

}  // namespace saddlepoint::cli
