// Lines of a labelled table that are about the payoffs, and are none themselves.

#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/labels.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <set>

namespace saddlepoint::readers {
namespace {

constexpr std::size_t most_margins = 6;  // On one side.

/// Lines [first, end) of one side.
struct stretch {
  std::size_t first;
  std::size_t end;

  [[nodiscard]] std::size_t size() const { return end - first; }
  [[nodiscard]] stretch sample() const { return {first, std::min(end, first + 64)}; }
  [[nodiscard]] std::span<const std::string> of(std::span<const std::string> labels) const {
    return labels.empty() ? labels : labels.subspan(first, size());
  }
  [[nodiscard]] line_numbers outside(std::size_t lines) const {
    line_numbers rest = all_lines(first);
    for (std::size_t line = end; line < lines; ++line) rest.push_back(line);
    return rest;
  }
};

/// The rows or the columns of a draft.
struct side {
  const draft* table;
  bool of_rows;

  [[nodiscard]] side other() const { return {table, !of_rows}; }
  [[nodiscard]] std::size_t lines() const { return of_rows ? table->rows : table->columns; }
  [[nodiscard]] const char* noun() const { return of_rows ? "row" : "column"; }
  [[nodiscard]] std::span<const std::string> labels() const {
    return of_rows ? table->row_labels : table->column_labels;
  }
  [[nodiscard]] std::string_view label(std::size_t line) const {
    return labels().empty() ? std::string_view() : labels()[line];
  }
  [[nodiscard]] double at(std::size_t line, std::size_t place) const {
    return of_rows ? table->at(line, place) : table->at(place, line);
  }
  /// The different values in a corner of that block.
  [[nodiscard]] std::set<double> values_in(stretch some, stretch across) const {
    std::set<double> values;
    for (std::size_t line = some.first; line < some.sample().end; ++line) {
      for (std::size_t k = across.first; k < across.sample().end; ++k) {
        if (!std::isnan(at(line, k))) values.insert(at(line, k));
      }
    }
    return values;
  }
  /// How many different values the line has that the block has not.
  [[nodiscard]] std::size_t new_values(std::size_t line, stretch some, stretch across) const {
    std::set<double> values = values_in({line, line + 1}, across);
    for (const double value : values_in(some, across)) values.erase(value);
    return values.size();
  }
  /// Whether its label stands on the other axis too, or it has its mirror image there.
  [[nodiscard]] bool is_player(std::size_t line) const {
    const auto is_shared = [&](std::size_t k) {
      return std::ranges::count(other().labels(), label(k)) > 0;
    };
    if (label(line).empty() || names_totals(label(line))) return false;
    // Where the two axes name their players differently, the numbers tell.
    const std::size_t size = std::min(lines(), other().lines());
    return is_shared(line) ||
           (line < size && size > 2 && !is_shared(0) && table->is_mirrored(size) &&
            (!form_series(labels().first(line)) || form_series(labels().first(line + 1))));
  }
};

enum class verdict : std::uint8_t { keep, ask, leave_out };

struct finding {
  bool of_rows;
  line_numbers lines;
  std::string reason;
  verdict outcome;
};

// Lines that are the minimum, maximum, sum or mean of the others, and whether payoffs would be.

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

/// Which statistic of the `core` lines `line` is, at every place `across`. `weights` are the
/// probabilities of the core lines, if there are any.
std::optional<std::size_t> statistic_of(side lines, std::size_t line, stretch core, stretch across,
                                        std::span<const double> weights = {}) {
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

/// Whether payoffs would hardly agree so in that many `cells`, among that many different `values`,
/// of which the line alone has `new_values`.
bool is_beyond_chance(std::size_t cells, std::size_t values, std::size_t new_values) {
  return (cells >= 3 && (values > 20 || (new_values > 0 && cells + new_values >= 6))) ||
         (cells >= 4 && values > 10) || (cells >= 5 && values > 6) || (cells >= 8 && values > 3) ||
         cells >= 12;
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
  const bool is_mirrored = has_player && lines.table->is_mirrored(lines.lines());
  if (is_mirrored) support = nullptr;  // A mirror image is no further evidence.
  const std::size_t added = support ? std::min(support->across.size(), across.size() + 1) : 0;
  const std::size_t cells = across.size() + added + (stands_out && !has_player ? 1 : 0);
  const std::size_t new_values = lines.new_values(line, core, across);
  const std::size_t values = lines.values_in(core, across).size() + new_values;
  const bool is_varied =
      one.own_values() + (support ? support->own_values() : 0) > 2 || new_values > 1;
  const bool is_copy =
      one.is_copy() && (!support || (support->is_copy() && support->statistic == statistic));
  // Payoffs leave no corner empty, but on an empty diagonal.
  const bool has_gap = support && cells > 4 && std::isnan(lines.at(line, support->line)) &&
                       !std::isnan(lines.at(0, 0));
  // pandas gives this label to both its margins.
  const bool is_all = has_player && statistic > 1 && lines.label(line) == "All";
  if (names_a_statistic(lines.label(line)) || is_all || has_gap ||
      (is_varied && !is_copy && is_beyond_chance(cells, values, is_mirrored ? 0 : new_values))) {
    return all_sum_up ? verdict::leave_out : verdict::ask;
  }
  if (is_mirrored || (has_player && has_rivals && !is_series)) return verdict::keep;
  // Some matches are too common to be worth a question, the more so where margins seldom stand.
  const bool is_inside = line > 0 && line + 1 < lines.lines();
  const bool is_flat = statistic < 2 && values + one.own_values() < 5;
  const std::size_t most = line == 0 ? 20 : is_flat ? 9 : is_copy ? 6 : 4;
  const bool is_common = is_inside ? values < 6 : cells * values <= most;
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

/// The margins of one side do not sum up those of the other, so the two are sought together. The
/// arrays have the columns first.
std::vector<finding> find_summaries(const draft& table, std::array<bool, 2> is_open,
                                    const std::array<std::vector<double>, 2>& weights = {}) {
  const side rows{&table, true};
  std::vector<finding> best;
  std::tuple<bool, bool, std::size_t, bool, bool> best_rank;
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
      // Best are those that matter, then those in which every line sums up, the most, the sure
      // ones, and the last.
      const std::tuple rank{std::ranges::count(found, verdict::keep, &finding::outcome) == 0,
                            std::ranges::all_of(matches, &match::all_sum_up),
                            table.rows - row_core.size() + table.columns - column_core.size(),
                            std::ranges::count(found, verdict::ask, &finding::outcome) == 0,
                            row_core.first + column_core.first == 0};
      const bool is_worth_a_word = !found.empty() && (std::get<0>(rank) || std::get<1>(rank));
      if (is_worth_a_word && rank > best_rank) std::tie(best, best_rank) = std::tie(found, rank);
    }
  }
  return best;
}

// Other margins, and what is done about them all.

/// Only a line with a label is left out, and none of those that the user has chosen.
bool is_open(side lines, const read_options& options) {
  return !lines.labels().empty() && (lines.of_rows ? options.rows : options.columns).keep.empty();
}

/// "row 4", or "columns 4, 5".
std::string numbers_of(const finding& found) {
  line_numbers numbers = found.lines;
  for (std::size_t& line : numbers) ++line;
  return fmt::format("{}{} {}", found.of_rows ? "row" : "column", numbers.size() > 1 ? "s" : "",
                     fmt::join(numbers, ", "));
}

/// Does what the flags and the verdicts call for, with at most one finding for each side.
void settle(const std::vector<finding>& findings, draft& table, document& input) {
  const std::optional<bool> totals = input.options().totals;
  std::string all;
  for (const finding& each : findings) all += (all.empty() ? "" : " and ") + numbers_of(each);
  const remedy drop{{"--totals"}, "leaves out " + all};
  const remedy keep{{"--no-totals"}, "keeps " + all};
  remedies readings{drop, keep};
  for (const finding& each : findings) {
    if (findings.size() > 1 && table.propose_dropping(each.of_rows, each.lines, readings)) {
      readings.back().flags.emplace_back("--no-totals");
    }
  }
  for (const finding& found : findings) {
    std::string subject;
    for (const std::size_t line : found.lines) {
      subject += (subject.empty() ? "" : ", ") + table.line_name(found.of_rows, line);
    }
    if (totals.value_or(found.outcome == verdict::leave_out)) {
      input.offer(fmt::format("left out {}: {}", subject, found.reason), keep);
      table.leave_out(found.of_rows, found.lines);
    } else if (!totals && found.outcome == verdict::ask) {
      throw input_error(fmt::format("{} may hold no payoffs: {}", subject, found.reason), readings);
    } else if (!totals) {
      input.offer(fmt::format("kept {}, though {}", subject, found.reason), drop);
    }
  }
}

/// A lone line of fractions that add up to 1, among lines of other numbers.
std::optional<finding> find_probabilities(side lines) {
  constexpr double rounding = 0.011;  // 0.33 three times
  const std::size_t length = lines.other().lines();
  line_numbers fractions;
  std::size_t other_lines = 0;
  std::size_t large_lines = 0;
  for (std::size_t line = 0; line < lines.lines() && fractions.size() < 2; ++line) {
    std::size_t k = 0;
    double sum = 0;
    bool has_fraction = false;
    for (; k < length && !(lines.at(line, k) < 0 || lines.at(line, k) > 1); ++k) {
      sum += std::isnan(lines.at(line, k)) ? 0 : lines.at(line, k);
      has_fraction = has_fraction || sum != std::floor(sum);
    }
    other_lines += k < length ? 1U : 0U;
    large_lines += k < length && std::abs(lines.at(line, k)) >= 10 ? 1U : 0U;
    if (k == length && has_fraction) fractions.push_back(line);
    if (k == length && has_fraction && std::abs(sum - 1) > rounding) return std::nullopt;
  }
  if (fractions.size() != 1 || other_lines == 0 || lines.lines() < 3 ||
      form_series(lines.labels()) || lines.is_player(fractions[0])) {
    return std::nullopt;
  }
  return finding{lines.of_rows, fractions, "its fractions add up to 1, as probabilities do",
                 large_lines + 1 == lines.lines() ? verdict::leave_out : verdict::ask};
}

/// A first or last row without numbers may give units, or be a footnote. In a triangle, the row
/// next to it has gaps too.
std::optional<finding> find_units(side rows, std::size_t row) {
  const std::size_t next = row == 0 ? 1 : row - 1;
  const std::string_view label = rows.label(row);
  const bool is_sure = label.empty() || contains("([", label[0]) || is_one_of(label, "unit,units");
  if (rows.is_player(row) || rows.label(next).empty() ||
      joins_series(label, rows.labels().subspan(next, 1)))
    return {};
  if (!is_sure && (!contains(label, ' ') || contains(rows.label(next), ' '))) return {};
  for (std::size_t k = 0; k < rows.table->columns; ++k) {
    const odd_cell* const cell = rows.table->odd_at(row, k);
    if (cell == nullptr || (!cell->is_gap && (!is_sure || has_digit(cell->text))) ||
        std::isnan(rows.at(next, k)))
      return {};
  }
  return finding{true, {row}, "it has no number", is_sure ? verdict::leave_out : verdict::ask};
}

/// Whether a column has the numbers from 1 up, in the order of the rows or of their sums.
bool ranks_the_rows(const draft& table, std::size_t column) {
  const auto size = static_cast<double>(table.rows);
  std::vector<double> sums(table.rows, NAN);  // by rank
  bool is_in_order = true;
  bool stands_out = false;  // Among other small whole numbers, they are nothing special.
  for (std::size_t row = 0; row < table.rows; ++row) {
    const double rank = table.at(row, column);
    if (!(rank >= 1 && rank <= size && rank == std::floor(rank))) return false;
    double& sum = sums[static_cast<std::size_t>(rank) - 1];
    if (!std::isnan(std::exchange(sum, 0))) return false;
    is_in_order = is_in_order && &sum == &sums[row];
    for (std::size_t j = 0; j < table.columns; ++j) {
      const double value = j == column || !std::isfinite(table.at(row, j)) ? 0 : table.at(row, j);
      sum += value;
      stands_out = stands_out || std::abs(value) > 4 * size || value != std::floor(value);
    }
  }
  return stands_out && !form_series(table.column_labels) &&
         !side{&table, false}.is_player(column) &&
         (is_in_order || std::ranges::is_sorted(sums) ||
          std::ranges::is_sorted(sums, std::greater()));
}

/// The lines beyond those that meet the other side as in a cross-table: with its labels, along a
/// diagonal of missing cells, or as its mirror image.
std::optional<finding> find_extras(side lines) {
  const auto opponents = lines.other().labels();
  const std::size_t size = lines.other().lines();
  if (size < 2 || lines.lines() <= size || lines.lines() > size + most_margins) return std::nullopt;
  if (!opponents.empty() && names_totals(opponents.back())) return std::nullopt;
  const std::set<std::string_view> names(opponents.begin(), opponents.end());
  for (stretch square{0, size}; square.end <= lines.lines(); ++square.first, ++square.end) {
    bool has_gaps = true;
    for (std::size_t k = 0; has_gaps && k < size; ++k) {
      const odd_cell* const cell = lines.of_rows ? lines.table->odd_at(square.first + k, k)
                                                 : lines.table->odd_at(k, square.first + k);
      has_gaps = cell != nullptr && cell->is_gap;
    }
    const auto labels = square.of(lines.labels());
    const bool is_marked =
        has_gaps || names == std::set<std::string_view>(labels.begin(), labels.end());
    const bool is_mirrored = size > 2 && square.first == 0 && lines.table->is_mirrored(size);
    if (!is_marked && !(is_mirrored && lines.values_in(square, {0, size}).size() > 2)) continue;

    // One more opponent has results like those of the square, and a total has others.
    const line_numbers extras = square.outside(lines.lines());
    bool has_other_values = false;
    bool is_sure = square.end < lines.lines() && names_a_statistic(lines.labels()[square.end]);
    for (const std::size_t line : extras) {
      const std::string& label = lines.labels()[line];
      if (joins_series(label, labels)) return std::nullopt;
      const std::size_t others = lines.new_values(line, square, {0, size});
      has_other_values = has_other_values || others > 0;
      const bool is_telling = (others > 0 && others + size > 4) || names_a_statistic(label);
      is_sure = is_sure || (extras.size() == 1 && names_totals(label)) ||
                (is_telling && statistic_of(lines, line, square, {0, size}));
    }
    if (!is_marked && !has_other_values) continue;
    return finding{lines.of_rows, extras,
                   fmt::format("the other {}s make a cross-table", lines.noun()),
                   is_sure && (has_gaps || size > 2) ? verdict::leave_out : verdict::ask};
  }
  return std::nullopt;
}

}  // namespace

bool leave_out_extras(draft& table, document& input) {
  for (const side lines : {side{&table, false}, side{&table, true}}) {
    const auto found = is_open(lines, input.options()) ? find_extras(lines) : std::nullopt;
    if (!found) continue;
    // A sure margin shows which lines it sums up, be they more than the square.
    if (found->outcome == verdict::ask && found->lines.front() > 0) {
      const std::vector<finding> summaries = find_summaries(table, {!lines.of_rows, lines.of_rows});
      if (!summaries.empty() && summaries[0].outcome == verdict::leave_out) return false;
    }
    settle({*found}, table, input);
    return true;
  }
  return false;
}

bool leave_out_margins(draft& table, document& input, const char* wordy_title) {
  const std::array sides{side{&table, false}, side{&table, true}};
  const std::array open{is_open(sides[0], input.options()), is_open(sides[1], input.options())};
  if (wordy_title != nullptr && !open[0]) {
    const std::vector<finding> hidden = find_summaries(table, {true, false});
    if (!hidden.empty() && hidden[0].outcome != verdict::keep) {
      input.ask(wordy_title,
                "this may be a title, or a header whose last label has spaces and names a margin",
                {with_header(), skipping_to(wordy_title, input)});
    }
  }
  bool any = false;
  for (const std::size_t column : {table.columns - 1, std::size_t{0}}) {
    if (any || !open[0] || table.rows < 3 || table.row_labels.empty()) break;
    any = ranks_the_rows(table, column);
    if (any) settle({{false, {column}, "it ranks the rows", verdict::ask}}, table, input);
  }
  for (const std::size_t row : {table.rows - 1, std::size_t{0}}) {
    const auto found = open[1] && table.rows > 1 ? find_units(sides[1], row) : std::nullopt;
    if (found) settle({*found}, table, input);
    any = any || found;
  }
  std::array<std::vector<double>, 2> weights;
  for (const side lines : sides) {
    const auto found = is_open(lines, input.options()) ? find_probabilities(lines) : std::nullopt;
    if (!found) continue;
    any = true;
    for (std::size_t k = 0; k < lines.other().lines(); ++k) {
      weights[lines.of_rows ? 0 : 1].push_back(lines.at(found->lines[0], k));
    }
    settle({*found}, table, input);
    break;
  }
  std::vector<finding> found = find_summaries(table, open, weights);
  for (const side lines : sides) {
    const std::size_t last = lines.lines() - 1;
    if (last > 0 && is_open(lines, input.options()) && names_totals(lines.label(last)) &&
        std::ranges::count(found, lines.of_rows, &finding::of_rows) == 0) {
      found.push_back({lines.of_rows, {last}, "its label is that of a margin", verdict::ask});
    }
  }
  settle(found, table, input);
  return any || !found.empty();
}

}  // namespace saddlepoint::readers
