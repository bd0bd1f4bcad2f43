#include "readers/formats/table/summaries.hpp"

#include "readers/formats/table/labels.hpp"

#include <cmath>
#include <tuple>

namespace saddlepoint::readers::margins {
namespace {

constexpr std::array statistics{"minimum", "maximum", "sum", "mean", "expected value"};

/// How far a line's cells may be from what they were rounded from. Whole numbers near 0 would then
/// match anything.
double rounding_of(side lines, std::size_t line, stretch across) {
  constexpr double large = 30;
  double unit = 1;
  double largest = 0;
  for (const double value : lines.values_in({line, line + 1}, across)) {
    if (!std::isfinite(value)) continue;
    largest = std::max(largest, std::abs(value));
    while (unit > 1e-9 && std::abs(value / unit - std::round(value / unit)) > 1e-4) unit /= 10;
  }
  return (unit < 1 || largest >= large ? unit / 2 : 0) + 1e-9 * largest;
}

/// Whether payoffs would hardly agree so in that many `cells`, among that many different `values`,
/// of which the line alone has `new_values`.
bool is_beyond_chance(std::size_t cells, std::size_t values, std::size_t new_values) {
  return (cells >= 3 && values > 20) || (cells >= 4 && (values > 10 || new_values > 1)) ||
         (cells >= 5 && values > 6) || cells >= 12;
}

/// The lines outside a core, of which the one next to it is a statistic of it.
struct match {
  side lines;
  stretch core, across;
  std::size_t line, statistic;
  bool all_sum_up = true;
  bool has_player = false;

  [[nodiscard]] std::size_t own_values() const {
    return lines.values_in({line, line + 1}, across).size();
  }
  /// The extreme of a table whose lines are in order is simply its first or last line.
  [[nodiscard]] bool is_copy() const {
    for (std::size_t each = core.first; each < core.end; ++each) {
      std::size_t k = across.first;
      while (k < across.end && lines.at(each, k) == lines.at(line, k)) ++k;
      if (k == across.end) return true;
    }
    return false;
  }
};

std::optional<match> match_beside(side lines, stretch core, stretch across,
                                  std::span<const double> weights) {
  const std::size_t line = core.first > 0 ? core.first - 1 : core.end;
  if (!names_totals(lines.label(line)) && (core.size() < 2 || across.size() < 2)) return {};
  if (joins_series(lines.label(line), core.of(lines.labels()))) return {};
  const auto statistic = statistic_of(lines, line, core, across, weights);
  if (!statistic) return {};
  match found{lines, core, across, line, *statistic};
  for (const std::size_t each : core.outside(lines.lines())) {
    const bool is_words = lines.values_in({each, each + 1}, across).empty() && each > line;
    found.all_sum_up &=
        each == line || is_words || statistic_of(lines, each, core, across, weights);
    found.has_player |= lines.is_player(each);
  }
  return found;
}

/// A margin on the other side that supports this one adds about as many cells at most, and a label
/// that lacks what those of the core have in common counts as one more.
verdict judge(const match& one, const match* support) {
  const auto& [lines, core, across, line, statistic, all_sum_up, has_player] = one;
  const bool is_series = form_series(core.of(lines.labels()));
  const bool has_rivals = lines.is_player(core.first) && lines.is_player(core.end - 1);
  const bool stands_out = is_series || has_rivals || names_an_extreme(lines.label(line));
  const bool is_mirrored = has_player && lines.is_mirrored(lines.lines());
  if (is_mirrored) support = nullptr;  // A mirror image is no further evidence.
  const std::size_t added = support ? std::min(support->across.size(), across.size() + 1) : 0;
  const std::size_t cells = across.size() + added + (stands_out && !has_player ? 1 : 0);
  const std::size_t new_values = lines.new_values(line, core, across);
  const std::size_t values = lines.values_in(core, across).size() + new_values;
  const bool is_varied = one.own_values() + (support ? support->own_values() : 0) > 2;
  const bool is_copy =
      one.is_copy() && (!support || (support->is_copy() && support->statistic == statistic));
  // Payoffs leave no corner empty, but on an empty diagonal.
  const bool has_gap = support && cells > 4 && std::isnan(lines.at(line, support->line)) &&
                       !std::isnan(lines.at(0, 0));
  if (names_a_statistic(lines.label(line)) || has_gap ||
      (is_varied && !is_copy && is_beyond_chance(cells, values, is_mirrored ? 0 : new_values))) {
    return all_sum_up ? verdict::leave_out : verdict::ask;
  }
  if (is_mirrored || (has_player && has_rivals && !is_series)) return verdict::keep;
  // Some matches are too common to be worth a question, the more so where margins seldom stand.
  const bool is_inside = line > 0 && line + 1 < lines.lines();
  const bool is_common = is_inside ? values < 6
                                   : cells * values <= (line == 0 ? 20
                                                        : is_copy ? 6
                                                                  : 4);
  return (is_common && !(stands_out && all_sum_up)) || (!all_sum_up && cells < 3) ? verdict::keep
                                                                                  : verdict::ask;
}

/// None if the matches would take away a player. One label on both axes names one statistic, and
/// the strongest player's row and column are two: a maximum and a minimum.
std::vector<finding> judge(const draft& table, const std::vector<match>& matches) {
  const bool has_both = matches.size() == 2;
  const bool is_one_statistic = has_both && matches[0].statistic == matches[1].statistic;
  const bool has_player = std::ranges::any_of(matches, &match::has_player);
  if (has_player && (!is_one_statistic || matches[0].line == 0)) return {};
  // Margins meet in an empty corner or a grand total.
  const bool support_each_other =
      has_both && (is_one_statistic || std::isnan(table.at(matches[0].line, matches[1].line)));
  std::vector<finding> found;
  for (const match& each : matches) {
    const line_numbers outside = each.core.outside(each.lines.lines());
    const std::string subject = outside.size() == 1 ? "it" : excerpt(each.lines.label(each.line));
    found.push_back({each.lines.of_rows, outside,
                     fmt::format("{} is the {} of the other {}s", subject,
                                 statistics[each.statistic], each.lines.noun()),
                     judge(each, support_each_other ? &matches[1 - found.size()] : nullptr)});
  }
  if (has_player)
    found[0].outcome = found[1].outcome = std::min(found[0].outcome, found[1].outcome);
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

std::set<double> side::values_in(stretch some, stretch across) const {
  std::set<double> values;
  for (std::size_t line = some.first; line < some.sample().end; ++line) {
    for (std::size_t k = across.first; k < across.sample().end; ++k) {
      if (!std::isnan(at(line, k))) values.insert(at(line, k));
    }
  }
  return values;
}

std::size_t side::new_values(std::size_t line, stretch some, stretch across) const {
  std::set<double> values = values_in({line, line + 1}, across);
  for (const double value : values_in(some, across)) values.erase(value);
  return values.size();
}

bool side::is_mirrored(std::size_t size) const {
  if (size < 2 || size > lines() || size > other().lines()) return false;
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < stretch{0, i + 1}.sample().end; ++j) {
      const double excess = at(i, j) + at(j, i) - at(0, 1) - at(1, 0);
      if (i == j && std::isnan(at(0, 0)) ? !std::isnan(at(i, i)) : !(std::abs(excess) < 1e-9))
        return false;
    }
  }
  return true;
}

bool side::is_player(std::size_t line) const {
  const auto is_shared = [&](std::size_t k) {
    return std::ranges::count(other().labels(), label(k)) > 0;
  };
  if (label(line).empty() || names_totals(label(line))) return false;
  // Where the two axes name their players differently, the numbers tell.
  const std::size_t size = std::min(lines(), other().lines());
  return is_shared(line) ||
         (line < size && size > 2 && !is_shared(0) && is_mirrored(size) &&
          (!form_series(labels().first(line)) || form_series(labels().first(line + 1))));
}

std::optional<std::size_t> statistic_of(side lines, std::size_t line, stretch core, stretch across,
                                        std::span<const double> weights) {
  const double rounding = rounding_of(lines, line, across);
  std::array<bool, statistics.size()> holds{true, true, true, true, weights.size() >= core.end};
  for (std::size_t k = across.first; k < across.end; ++k) {
    std::array<double, statistics.size()> exact{HUGE_VAL, -HUGE_VAL};
    auto& [least, greatest, sum, mean, expected] = exact;
    double count = 0;
    for (std::size_t each = core.first; each < core.end; ++each) {
      const double value = lines.at(each, k);
      if (std::isnan(value)) continue;
      least = std::min(least, value);
      greatest = std::max(greatest, value);
      sum += value;
      ++count;
      expected += holds.back() ? weights[each] * value : 0;
    }
    mean = sum / count;
    const double value = lines.at(line, k);
    const double slack = rounding + 1e-9 * std::abs(value);
    for (std::size_t s = 0; s < holds.size(); ++s) {
      holds[s] &=
          s < 2 ? value == exact[s] : std::isfinite(value) && std::abs(value - exact[s]) <= slack;
    }
    if (std::ranges::count(holds, true) == 0) return std::nullopt;
  }
  return static_cast<std::size_t>(std::ranges::find(holds, true) - holds.begin());
}

std::vector<finding> find_summaries(const draft& table, std::array<bool, 2> is_open,
                                    const std::array<std::vector<double>, 2>& weights) {
  const side rows{&table, true};
  std::vector<finding> best;
  std::tuple<bool, bool, std::size_t, bool> best_rank;
  for (const stretch row_core : cores_of(rows, is_open[1])) {
    for (const stretch column_core : cores_of(rows.other(), is_open[0])) {
      std::vector<match> matches;
      const auto fits = [&](bool of_rows) {
        const side lines{&table, of_rows};
        const stretch core = of_rows ? row_core : column_core;
        if (core.size() == lines.lines()) return true;
        const auto found =
            match_beside(lines, core, of_rows ? column_core : row_core, weights[of_rows ? 1 : 0]);
        if (found) matches.insert(of_rows ? matches.begin() : matches.end(), *found);
        return found.has_value();
      };
      // The side with fewer lines is the quicker to fail.
      if (!fits(table.rows <= table.columns) || !fits(table.rows > table.columns)) continue;
      const std::vector<finding> found = judge(table, matches);
      // Best are those that matter, then those in which every line sums up, the most, and the last.
      const std::tuple rank{std::ranges::count(found, verdict::keep, &finding::outcome) == 0,
                            std::ranges::all_of(matches, &match::all_sum_up),
                            table.rows - row_core.size() + table.columns - column_core.size(),
                            row_core.first + column_core.first == 0};
      const bool is_worth_a_word = !found.empty() && (std::get<0>(rank) || std::get<1>(rank));
      if (is_worth_a_word && rank > best_rank) std::tie(best, best_rank) = std::tie(found, rank);
    }
  }
  return best;
}

}  // namespace saddlepoint::readers::margins
