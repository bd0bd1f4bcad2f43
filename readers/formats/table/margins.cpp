// Lines of a labelled table that are about the payoffs, and are none themselves. The evidence is in
// the numbers, so it holds in any language.

#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/labels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <unordered_set>

namespace saddlepoint::readers {
namespace {

constexpr std::size_t most_margins = 6;  // On one side.

// What becomes of a line depends on the chance that payoffs would agree so by themselves: below
// `sure` it is left out, below `doubtful` the user is asked, and otherwise it stays with a note.
constexpr double sure = 1e-4;
constexpr double doubtful = 0.2;
// Factors of that chance.
constexpr double label_names_totals = 1e-6;
constexpr double label_breaks_series = 0.1;
constexpr double both_sides_have_margins = 1e-2;

/// The rows or the columns of a draft.
struct side {
  const draft* table;
  bool of_rows;

  [[nodiscard]] side other() const { return {table, !of_rows}; }
  [[nodiscard]] std::size_t lines() const { return of_rows ? table->rows : table->columns; }
  [[nodiscard]] std::span<const std::string> labels() const {
    return of_rows ? table->row_labels : table->column_labels;
  }
  [[nodiscard]] double at(std::size_t line, std::size_t place) const {
    return of_rows ? table->at(line, place) : table->at(place, line);
  }
  [[nodiscard]] bool is_open(const read_options& options) const {
    return !labels().empty() && (of_rows ? options.rows : options.columns).keep.empty();
  }
};

/// Lines [first, end) of one side.
struct stretch {
  std::size_t first;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] std::span<const std::string> of(std::span<const std::string> labels) const {
    return labels.empty() ? labels : labels.subspan(first, size());
  }
  [[nodiscard]] line_numbers outside(std::size_t lines) const {
    line_numbers rest = all_lines(first);
    for (std::size_t line = end; line < lines; ++line) rest.push_back(line);
    return rest;
  }
};

struct finding {
  bool of_rows;
  line_numbers lines;
  std::string reason;
  double chance;
};

/// Does what the flags and the evidence call for. True if the lines were left out.
bool settle(const finding& found, draft& table, document& input) {
  const std::optional<bool> totals = input.options().totals;
  std::string subject;
  for (const std::size_t line : found.lines) {
    subject += (subject.empty() ? "" : ", ") + table.line_name(found.of_rows, line);
  }
  const char* const them = found.lines.size() == 1 ? "it" : "them";
  const remedy drop{{"--totals"}, fmt::format("leaves {} out", them)};
  const remedy keep{{"--no-totals"}, fmt::format("reads {} as payoffs", them)};
  if (totals.value_or(found.chance < sure)) {
    input.notes().push_back({fmt::format("left out {}: {}", subject, found.reason), {keep}});
    table.leave_out(found.of_rows, found.lines);
    return true;
  }
  if (!totals && found.chance < doubtful) {
    throw input_error(fmt::format("{} may hold no payoffs: {}", subject, found.reason),
                      {drop, keep});
  }
  if (!totals) input.offer(fmt::format("kept {}, though {}", subject, found.reason), drop);
  return false;
}

// Lines that sum up the others.

constexpr std::array statistics{"minimum", "maximum", "sum", "mean", "expected value"};

/// How far a line's cells may be from what they were rounded from. Whole numbers near 0 would then
/// match anything.
double rounding_of(side lines, std::size_t line, stretch across) {
  constexpr double large = 30;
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

/// Which statistic of the `core` lines `line` is, at every place `across`. `weights` are the
/// probabilities of the core lines, if there are any.
std::optional<std::size_t> statistic_of(side lines, std::size_t line, stretch core, stretch across,
                                        std::span<const double> weights = {}) {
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
      holds[s] =
          holds[s] && (is_extreme ? value == exact[s] : std::abs(value - exact[s]) <= rounding);
    }
    if (std::ranges::count(holds, true) == 0) return std::nullopt;
  }
  return static_cast<std::size_t>(std::ranges::find(holds, true) - holds.begin());
}

/// That cells drawn from the table's own values would be those of `line`. A corner of the table
/// is sample enough.
double chance_of(side lines, std::size_t line, stretch core, stretch across) {
  constexpr std::size_t sample = 32;
  across.end = std::min(across.end, across.first + sample);
  core.end = std::min(core.end, core.first + sample);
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
  if (joins_series(label, others) || std::ranges::count(opponents, label) > 0) return std::nullopt;
  const auto statistic = statistic_of(lines, line, core, across, weights);
  if (!statistic) return std::nullopt;

  double chance = chance_of(lines, line, core, across);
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

/// The margins of one side do not sum up those of the other, so the two are sought together. Of
/// the cores that fit, the least likely to be chance wins, and then the smallest.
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
        auto margin = margin_beside(lines, core, across, weights[lines.of_rows ? 1 : 0]);
        if (margin) found.push_back(*std::move(margin));
        return margin.has_value();
      };
      if (!fits(rows, row_core, column_core) || !fits(rows.other(), column_core, row_core))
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

/// A lone line of fractions that add up to 1, among lines of other numbers.
std::optional<finding> find_probabilities(side lines) {
  const std::size_t length = lines.other().lines();
  std::optional<std::size_t> lone;
  double lone_sum = 0;
  std::size_t other_lines = 0;
  std::size_t large_lines = 0;
  for (std::size_t line = 0; line < lines.lines(); ++line) {
    std::size_t k = 0;
    double sum = 0;
    bool has_fraction = false;
    for (; k < length && !(lines.at(line, k) < 0 || lines.at(line, k) > 1); ++k) {
      const double value = lines.at(line, k);
      sum += std::isnan(value) ? 0 : value;
      has_fraction = has_fraction || (value > 0 && value < 1);
    }
    if (k < length) {
      ++other_lines;
      large_lines += std::abs(lines.at(line, k)) >= 10 ? 1U : 0U;
    } else if (has_fraction) {
      if (std::exchange(lone, line)) return std::nullopt;
      lone_sum = sum;
    }
  }
  constexpr double rounding = 0.011;  // 0.33 three times
  if (!lone || std::abs(lone_sum - 1) > rounding || other_lines == 0 || lines.lines() < 3 ||
      form_series(lines.labels())) {
    return std::nullopt;
  }
  const bool stands_out = large_lines + 1 == lines.lines();
  return finding{lines.of_rows,
                 {*lone},
                 "its fractions add up to 1, as probabilities do",
                 stands_out ? 0 : sure};
}

/// The lines that meet their namesakes, or a diagonal of missing cells, on the other side.
std::optional<stretch> square_of(side lines, bool& has_gaps) {
  const auto opponents = lines.other().labels();
  const std::size_t size = lines.other().lines();
  if (size < 2 || lines.lines() <= size || lines.lines() > size + most_margins) return std::nullopt;
  const std::unordered_set<std::string_view> names(opponents.begin(), opponents.end());
  for (stretch square{0, size}; square.end <= lines.lines(); ++square.first, ++square.end) {
    has_gaps = true;
    for (std::size_t k = 0; has_gaps && k < size; ++k) {
      const odd_cell* const cell = lines.of_rows ? lines.table->odd_at(square.first + k, k)
                                                 : lines.table->odd_at(k, square.first + k);
      has_gaps = cell != nullptr && is_missing(cell->text);
    }
    const auto labels = square.of(lines.labels());
    if (has_gaps || std::unordered_set<std::string_view>(labels.begin(), labels.end()) == names) {
      return square;
    }
  }
  return std::nullopt;
}

}  // namespace

bool leave_out_extras(draft& table, document& input) {
  for (const side lines : {side{&table, false}, side{&table, true}}) {
    bool has_gaps = false;
    const auto square = lines.is_open(input.options()) ? square_of(lines, has_gaps) : std::nullopt;
    if (!square) continue;
    const line_numbers extras = square->outside(lines.lines());
    const auto joins = [&](std::size_t line) {
      return joins_series(lines.labels()[line], square->of(lines.labels()));
    };
    if (std::ranges::any_of(extras, joins)) continue;
    const stretch across{0, square->size()};
    const bool sums_up = std::ranges::any_of(extras, [&](std::size_t line) {
      return names_totals(lines.labels()[line]) || statistic_of(lines, line, *square, across);
    });
    const bool is_sure = sums_up && (has_gaps || square->size() > 2);
    settle({lines.of_rows, extras,
            fmt::format("the other {}s make a cross-table", lines.of_rows ? "row" : "column"),
            is_sure ? 0 : sure},
           table, input);
    return true;
  }
  return false;
}

bool leave_out_margins(draft& table, document& input, const table_layout& layout) {
  const std::array sides{side{&table, false}, side{&table, true}};
  const std::array is_open{sides[0].is_open(input.options()), sides[1].is_open(input.options())};
  std::array<std::vector<double>, 2> weights;
  if (layout.wordy_title != nullptr && !is_open[0]) {
    const std::vector<finding> hidden = find_margins(table, {true, false}, weights);
    if (!hidden.empty() && hidden[0].chance < doubtful) {
      input.ask(layout.wordy_title,
                "this may be a title, or a header whose last label has spaces and names a margin",
                {with_header(), skipping_to(layout.wordy_title, input)});
    }
  }
  bool any = false;
  for (const side lines : sides) {
    const auto found = lines.is_open(input.options()) ? find_probabilities(lines) : std::nullopt;
    if (!found) continue;
    any = true;
    std::vector<double>& across = weights[lines.of_rows ? 0 : 1];
    for (std::size_t k = 0; k < lines.other().lines(); ++k)
      across.push_back(lines.at(found->lines[0], k));
    settle(*found, table, input);
    break;
  }
  std::vector<finding> found = find_margins(table, is_open, weights);
  for (const side lines : sides) {
    const bool is_found = std::ranges::count(found, lines.of_rows, &finding::of_rows) > 0;
    if (!is_found && lines.is_open(input.options()) && lines.lines() > 1 &&
        names_totals(lines.labels().back())) {
      found.push_back({lines.of_rows, {lines.lines() - 1}, "its label is that of a margin", sure});
    }
  }
  for (const finding& each : found) settle(each, table, input);
  return any || !found.empty();
}

}  // namespace saddlepoint::readers
