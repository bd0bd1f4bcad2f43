// The answer for a person.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "core/text/escape.hpp"
#include "core/text/wording.hpp"
#include "output/matrix_view.hpp"
#include "output/report.hpp"

namespace saddlepoint::cli {
namespace {

void add_line(std::string& text, std::string_view name, const std::string& content) {
  text += fmt::format("  {:<15}{}\n", name, core::for_terminal(content));
}

void add_parameters(std::string& text, std::string_view side, const readers::parameter_grid& grid) {
  for (const auto& [name, values] : grid.axes) {
    const std::string points =
        grid.axes.size() == 1 ? "" : ", " + core::counted(values.points, "point");
    add_line(text, std::exchange(side, ""),
             fmt::format("{} from {} to {}{}", name, values.first, values.last, points));
  }
}

void add_input(std::string& text, const report& result) {
  const readers::description& about = result.about();
  add_line(text, "matrix",
           fmt::format("{} x {} ({}), counting rows and columns from 1", about.rows.size,
                       about.columns.size, about.format));
  add_parameters(text, "rows", about.rows.parameters);
  add_parameters(text, "columns", about.columns.parameters);
  for (const std::string& note : about.notes) add_line(text, "note", note);
  add_line(text, "row player",
           result.rows_minimise() ? "wants small numbers, and the column player wants large ones"
                                  : "wants large numbers, and the column player wants small ones");
  if (!result.other_convention.empty()) add_line(text, "the other way", result.other_convention);
}

void add_cost(std::string& text, const report& result) {
  const readers::description& about = result.about();
  const effort& cost = result.cost;
  const std::string reads = core::grouped(cost.reads.queries);
  const std::string total = core::grouped_product(about.rows.size, about.columns.size);
  const double percent = 100 * static_cast<double>(cost.reads.queries) / about.entries();
  // A search may ask for an entry twice, and then the count is only for those who want it.
  if (percent > 100) {
    if (result.asked.stats) add_line(text, "entries read", reads + ", some more than once");
  } else if (!about.is_empty()) {
    // Two digits, and never an exponent.
    const int decimals =
        percent > 0 ? std::max(0, 1 - static_cast<int>(std::floor(std::log10(percent)))) : 0;
    add_line(text, "entries read",
             fmt::format("{} of {} ({:.{}f}%)", reads, total, percent, decimals));
  }
  if (!result.asked.stats) return;
  if (result.asked.method) add_line(text, "algorithm", std::string(name(*result.asked.method)));
  add_line(text, "comparisons", core::grouped(cost.comparisons));
  add_line(text, "rounds", core::grouped(cost.reads.rounds));
  add_line(text, "search time", fmt::format("{:.6f} s", cost.seconds));
}

}  // namespace

std::string as_text(const report& result) {
  std::string text = core::for_terminal(result.told.headline) + "\n";
  for (const auto& [name, content] : result.told.fields) add_line(text, name, content);
  text += "\n";
  // A formula was not read, and --max-queries may forbid a look at an array.
  const readers::description& about = result.about();
  if (!about.is_empty() && !about.is_formula() &&
      (about.was_read_whole || !result.asked.max_queries)) {
    text += matrix_view(result) + "\n";
  }
  add_input(text, result);
  add_cost(text, result);
  return text;
}

}  // namespace saddlepoint::cli
