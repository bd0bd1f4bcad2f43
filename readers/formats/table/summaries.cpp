#include "readers/formats/table/summaries.hpp"

#include <algorithm>
#include <cmath>

#include "readers/formats/table/labels.hpp"

namespace saddlepoint::readers::margins {
namespace {

// Factors of the chance of a finding.
constexpr double label_names_totals = 1e-6;
constexpr double label_breaks_series = 0.1;
constexpr double line_comes_first = 10;
constexpr double both_sides_have_margins = 1e-2;

constexpr std::array statistics{"minimum", "maximum", "sum", "mean", "expected value"};

/// How far a line's cells may be from what they were rounded from. Whole numbers near 0 would then
/// match anything.
double rounding_of(side lines, std::size_t line, stretch across) {
  constexpr double large = 30;
  across = across.sample();
  double unit = 1;
  double largest = 0;
  for (std::size_t k = across.first; k < across.end; ++k) {
    const double value = lines.at(line, k);
    if (!std::isfinite(value)) continue;
    largest = std::max(largest, std::abs(value));
    while (unit > 1e-9 && std::abs(value / unit - std::round(value / unit)) > 1e-4) unit /= 10;
  }
  return (unit < 1 || largest >= large ? unit / 2 : 0) + 1e-9 * largest;
}

/// That cells drawn from the table's own values would be those of `line`. A corner of the table
/// is sample enough.
double chance_of(side lines, std::size_t line, stretch core, stretch across) {
  across = across.sample();
  core = core.sample();
  double chance = 1;
  for (std::size_t k = across.first; k < across.end; ++k) {
    const double value = lines.at(line, k);
    double equal = 0;
    for (std::size_t place = across.first; place < across.end; ++place) {
      equal += lines.at(line, place) == value ? 1 : 0;
      for (std::size_t each = core.first; each < core.end; ++each) {
        equal += lines.at(each, place) == value ? 1 : 0;
      }
    }
    chance *= equal / static_cast<double>(across.size() * (core.size() + 1));
  }
  return chance;
}

bool repeats_a_line(side lines, std::size_t line, stretch core, stretch across) {
  for (std::size_t each = core.first; each < core.end; ++each) {
    std::size_t k = across.first;
    while (k < across.end && lines.at(each, k) == lines.at(line, k)) ++k;
    if (k == across.end) return true;
  }
  return false;
}

/// The lines outside `core`, if the one next to it sums it up and its label allows.
std::optional<finding> margin_beside(side lines, stretch core, stretch across,
                                     std::span<const double> weights) {
  const std::size_t line = core.first > 0 ? core.first - 1 : core.end;
  const std::string_view label = lines.labels().empty() ? std::string_view() : lines.labels()[line];
  const bool is_named = names_totals(label);
  if (!is_named && (core.size() < 2 || across.size() < 2)) return std::nullopt;
  const auto others = core.of(lines.labels());
  const auto opponents = across.of(lines.other().labels());
  if (joins_series(label, others)) return std::nullopt;
  const auto statistic = statistic_of(lines, line, core, across, weights);
  if (!statistic || std::ranges::count(opponents, label) > 0) return std::nullopt;

  double chance = chance_of(lines, line, core, across);
  if (core.first > 0) chance *= line_comes_first;
  if (form_series(others)) chance *= label_breaks_series;
  finding found{lines.of_rows, core.outside(lines.lines()), "", chance};
  const bool all_sum_up = std::ranges::all_of(found.lines, [&](std::size_t each) {
    return each == line || statistic_of(lines, each, core, across, weights);
  });
  // The extreme of a table whose lines are in order is simply its first or last line.
  if (repeats_a_line(lines, line, core, across)) found.chance = std::max(found.chance, 10 * sure);
  if (is_named) found.chance *= label_names_totals;
  if (!all_sum_up) {
    if (found.chance > doubtful / 10) return std::nullopt;
    found.chance = std::max(found.chance, sure);
  }
  found.reason =
      fmt::format("{} is the {} of the other {}s", found.lines.size() == 1 ? "it" : excerpt(label),
                  statistics[*statistic], lines.of_rows ? "row" : "column");
  return found;
}

/// All the lines; all but the last few; and all but the first.
std::vector<stretch> cores_of(side lines, bool is_open) {
  const std::size_t count = lines.lines();
  std::vector<stretch> cores{{0, count}};
  for (std::size_t cut = 1; is_open && cut <= most_margins && cut < count; ++cut) {
    cores.push_back({0, count - cut});
  }
  if (is_open && count > 2) cores.push_back({1, count});
  return cores;
}

}  // namespace

std::optional<std::size_t> statistic_of(side lines, std::size_t line, stretch core, stretch across,
                                        std::span<const double> weights) {
  const double rounding = rounding_of(lines, line, across);
  std::array<bool, statistics.size()> holds{true, true, true, true, weights.size() >= core.end};
  for (std::size_t k = across.first; k < across.end; ++k) {
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
    double sum = 0;
    double count = 0;
    double expected = 0;
    for (std::size_t each = core.first; each < core.end; ++each) {
      const double value = lines.at(each, k);
      if (std::isnan(value)) continue;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
      sum += value;
      ++count;
      expected += holds.back() ? weights[each] * value : 0;
    }
    const std::array exact{least, greatest, sum, sum / count, expected};
    for (std::size_t s = 0; s < holds.size(); ++s) {
      const bool is_extreme = s < 2;
      const double value = lines.at(line, k);
      holds[s] = holds[s] &&
                 (is_extreme ? value == exact[s]
                             : std::abs(value - exact[s]) <= rounding + 1e-9 * std::abs(value) &&
                                   std::isfinite(value));
    }
    if (std::ranges::count(holds, true) == 0) return std::nullopt;
  }
  return static_cast<std::size_t>(std::ranges::find(holds, true) - holds.begin());
}

std::vector<finding> find_margins(const draft& table, std::array<bool, 2> is_open,
                                  const std::array<std::vector<double>, 2>& weights) {
  const side rows{&table, true};
  std::vector<finding> best;
  double least_chance = HUGE_VAL;
  for (const stretch row_core : cores_of(rows, is_open[1])) {
    for (const stretch column_core : cores_of(rows.other(), is_open[0])) {
      std::vector<finding> found;
      const auto fits = [&](side lines, stretch core, stretch across) {
        if (core.size() == lines.lines()) return true;
        const auto margin = margin_beside(lines, core, across, weights[lines.of_rows ? 1 : 0]);
        if (margin) found.push_back(*margin);
        return margin.has_value();
      };
      // The side with fewer lines is the quicker to fail.
      const auto rows_fit = [&] { return fits(rows, row_core, column_core); };
      const auto columns_fit = [&] { return fits(rows.other(), column_core, row_core); };
      if (!(table.rows <= table.columns ? rows_fit() && columns_fit()
                                        : columns_fit() && rows_fit()))
        continue;
      if (found.empty() ||
          (found.size() == 2 && std::max(found[0].chance, found[1].chance) >= doubtful &&
           std::min(found[0].chance, found[1].chance) < sure)) {
        continue;
      }
      double chance = 1;
      for (finding& each : found) {
        if (found.size() == 2) each.chance *= both_sides_have_margins;
        chance *= each.chance * std::pow(sure, static_cast<double>(each.lines.size()));
      }
      if (chance < least_chance) {
        least_chance = chance;
        best = std::move(found);
      }
    }
  }
  return best;
}

}  // namespace saddlepoint::readers::margins
