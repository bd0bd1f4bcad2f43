// The answer for a program. It counts from 0 and leaves nothing out. docs/cli.md lists the members.
#include <string>
#include <vector>

#include "json.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {
namespace {

core::datum::list texts(const std::vector<std::string>& all) { return {all.begin(), all.end()}; }

// `noun` is "row" or "column". A lone axis called `usual` is also a member of its own.
void add_parameters(core::record& object, const readers::parameter_grid& grid,
                    const std::string& noun, const char* usual) {
  if (grid.axes.empty()) return;
  const auto point = [&](std::size_t line) {
    core::record values;
    for (std::size_t k = 0; k < grid.axes.size(); ++k)
      values.set(grid.axes[k].name, grid.value(k, line));
    return values;
  };
  if (object.contains(noun + "s")) {
    core::datum::list points;
    core::datum::list coordinates;
    for (const std::size_t line : object[noun + "s"].lines()) {
      points.emplace_back(point(line));
      coordinates.emplace_back(grid.value(0, line));
    }
    if (grid.axes.size() == 1 && grid.axes[0].name == usual) object.set(usual, coordinates);
    object.set(noun + "_parameters", points);
  }
  for (const char* const role : {"safest_", "best_", "candidate_"}) {
    if (const auto* const line = object[role + noun].find<std::size_t>())
      object.set(role + noun + "_parameters", point(*line));
  }
}

}  // namespace

std::string as_json(const report& result) {
  const readers::description& about = result.about();
  core::record object = result.answer.members;
  add_parameters(object, about.rows.parameters, "row", "x");
  add_parameters(object, about.columns.parameters, "column", "y");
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
