// The answer for a person.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "escape.hpp"
#include "output/line_names.hpp"
#include "output/matrix_view.hpp"
#include "output/report.hpp"
#include "output/wording.hpp"

namespace saddlepoint::cli {
namespace {

void add_line(std::string& text, std::string_view name, const std::string& content) {
  text += fmt::format("  {:<15}{}\n", name, for_terminal(content));
}

void add_input(std::string& text, const report& answer) {
  const readers::description& about = answer.about();
  add_line(text, "matrix",
           fmt::format("{} x {} ({}), counting rows and columns from 1", about.rows.size,
                       about.columns.size, about.format));
  for (const line_names& names : {row_names(about), column_names(about)}) {
    if (const auto& points = names.lines.coordinates) {
      add_line(text, fmt::format("{}s", names.noun),
               fmt::format("{} from {} to {}", names.coordinate, points->first, points->last));
    }
  }
  for (const std::string& note : about.notes) add_line(text, "note", note);
  add_line(text, "row player",
           answer.rows_minimise() ? "wants small numbers, and the column player wants large ones"
                                  : "wants large numbers, and the column player wants small ones");
  if (!answer.other_convention.empty()) add_line(text, "the other way", answer.other_convention);
}

void add_cost(std::string& text, const report& answer) {
  const readers::description& about = answer.about();
  const effort& cost = answer.cost;
  const std::string reads = grouped(cost.reads.queries);
  const std::string total = grouped_product(about.rows.size, about.columns.size);
  const double percent = 100 * static_cast<double>(cost.reads.queries) / about.entries();
  // A search may ask for an entry twice, and then the count is only for those who want it.
  if (percent > 100) {
    if (answer.asked.stats) add_line(text, "entries read", reads + ", some more than once");
  } else if (!about.is_empty()) {
    // Two digits, and never an exponent.
    const int decimals =
        percent > 0 ? std::max(0, 1 - static_cast<int>(std::floor(std::log10(percent)))) : 0;
    add_line(text, "entries read",
             fmt::format("{} of {} ({:.{}f}%)", reads, total, percent, decimals));
  }
  if (!answer.asked.stats) return;
  if (answer.asked.method) add_line(text, "algorithm", std::string(name(*answer.asked.method)));
  add_line(text, "comparisons", grouped(cost.comparisons));
  add_line(text, "rounds", grouped(cost.reads.rounds));
  add_line(text, "search time", fmt::format("{:.6f} s", cost.seconds));
}

}  // namespace

std::string as_text(const report& answer) {
  std::string text = for_terminal(answer.headline) + "\n";
  for (const auto& [name, content] : answer.details) add_line(text, name, content);
  text += "\n";
  // A formula was not read, and --max-queries may forbid a look at an array.
  const readers::description& about = answer.about();
  if (!about.is_empty() && !about.is_formula() &&
      (about.was_read_whole || !answer.asked.max_queries)) {
    text += matrix_view(answer) + "\n";
  }
  add_input(text, answer);
  add_cost(text, answer);
  return text;
}

}  // namespace saddlepoint::cli
