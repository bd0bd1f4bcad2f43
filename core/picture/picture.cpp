#include "core/picture/picture.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "core/answers/numbers.hpp"
#include "core/picture/shading.hpp"
#include "core/text/escape.hpp"
#include "core/text/wording.hpp"

namespace saddlepoint::core {
namespace {

constexpr std::size_t most_ticks = 32;
constexpr std::size_t longest_tick_label = 20;
constexpr std::size_t longest_value = 7;
constexpr cell most_with_values{16, 10};
constexpr double thinnest_band = 1.0 / 64;  // As a share of all lines.
constexpr double bar_width = 0.7;           // As a share of a sample.

picture_side side_of(std::size_t lines, std::size_t most, const line_names& names) {
  picture_side side{lines, std::min(lines, most)};
  const std::size_t count = lines <= most_ticks ? lines : 5;
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t line = count == lines ? k : (lines - 1) * k / (count - 1);
    side.ticks.push_back({line, names.coordinate
                                    ? for_picture(names.coordinate(line))
                                    : for_terminal(names.heading(line, longest_tick_label))});
  }
  return side;
}

// Lines too close to tell apart merge, so there are never more bands than can be seen.
void add_bands(picture_side& side, const indices& marked) {
  const double half = std::max(1.0, static_cast<double>(side.lines) * thinnest_band) / 2;
  std::vector<stretch>& bands = side.marked;
  for (const std::size_t line : marked) {
    const auto middle = static_cast<double>(line);
    if (bands.empty() || middle - half > bands.back().start + bands.back().size)
      bands.push_back({middle - half, 0});
    bands.back().size = middle + half - bands.back().start;
  }
}

// Returns the greatest weight.
double add_bars(picture_side& side, const indices& played, const datum& probabilities) {
  const double step = static_cast<double>(side.lines) / static_cast<double>(side.samples);
  const std::vector<double> weights = nearest_of_each(probabilities);
  double greatest = 0;
  for (std::size_t k = 0; k < played.size(); ++k) {
    const double sample = std::floor((static_cast<double>(played[k]) + 0.5) / step);
    const double start = (sample + (1 - bar_width) / 2) * step - 0.5;
    if (side.marked.empty() || side.marked.back().start != start)
      side.marked.push_back({start, bar_width * step});
    greatest = std::max(greatest, side.marked.back().weight += weights.at(k));
  }
  return greatest;
}

}  // namespace

indices sampled_lines(std::size_t lines, std::size_t most) {
  indices chosen(std::min(lines, most));
  for (std::size_t k = 0; k < chosen.size(); ++k) {
    const double middle = (static_cast<double>(k) + 0.5) / static_cast<double>(chosen.size());
    chosen[k] = lines <= most ? k : static_cast<std::size_t>(middle * static_cast<double>(lines));
  }
  return chosen;
}

std::string for_picture(double value) {
  const double size = std::abs(value);
  if (size >= 1e3 && size < 1e7) return shortest(std::nearbyint(value));
  return rounded(value + 0.0, size >= 1e-3 && size < 1e3 ? 4 : 2);
}

picture::picture(cell shape, std::size_t most, const std::vector<double>& sample,
                 const marks& marked, const naming& names)
    : rows(side_of(shape.row, most, names.rows)),
      columns(side_of(shape.column, most, names.columns)),
      has_bars(!marked.row_probabilities.is_null()),
      marks_legend(marked.meaning) {
  const bool is_whole = std::max(shape.row, shape.column) <= most;
  const bool has_values =
      is_whole && shape.row <= most_with_values.row && shape.column <= most_with_values.column;
  const shading scale(sample,
                      marked.value.is_null() ? std::nullopt : std::optional(nearest(marked.value)));
  for (const double value : sample) {
    shades.push_back(scale.shade(value));
    const std::string text = for_picture(value);
    if (has_values) values.push_back(text.size() <= longest_value ? text : rounded(value, 2));
  }
  lift = has_values ? 0.3 : 0;
  scale_legend = is_whole
                     ? "entries"
                     : joined({grouped(rows.samples), " x ", grouped(columns.samples), " samples"});
  scale_legend += ", shaded by rank";
  scale_ends = {for_picture(scale.least()), for_picture(scale.pivot()),
                for_picture(scale.greatest())};
  if (scale.has_nan()) missing_legend = "missing, not read by the search";

  if (!has_bars) {
    add_bands(rows, marked.rows);
    add_bands(columns, marked.columns);
    return;
  }
  longest_bar = std::max(add_bars(rows, marked.rows, marked.row_probabilities),
                         add_bars(columns, marked.columns, marked.column_probabilities));
  marks_legend += ", at most " + for_picture(longest_bar);
}

void picture::show_reads(const read_log& log, std::uint64_t queries, bool is_sparse) {
  if (log.has_full_pass()) {
    reads_legend = is_sparse ? "every stored entry was read" : "every entry was read";
    return;
  }
  reads = log.sample();
  std::ranges::sort(reads, {}, [](cell at) { return std::pair(at.row, at.column); });
  reads.erase(std::ranges::unique(reads).begin(), reads.end());
  const std::string count = counted(queries, "read");
  reads_legend = log.is_complete() ? joined({"cell read (", count, ")"}) : "a sample of " + count;
}

}  // namespace saddlepoint::core
