// Lines of a labelled table that are about the payoffs, and are none themselves.

#include "readers/formats/table/labels.hpp"
#include "readers/formats/table/summaries.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace saddlepoint::readers {
namespace {

using namespace margins;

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
  const std::unordered_set<std::string_view> names(opponents.begin(), opponents.end());
  for (stretch square{0, size}; square.end <= lines.lines(); ++square.first, ++square.end) {
    bool has_gaps = true;
    for (std::size_t k = 0; has_gaps && k < size; ++k) {
      const odd_cell* const cell = lines.of_rows ? lines.table->odd_at(square.first + k, k)
                                                 : lines.table->odd_at(k, square.first + k);
      has_gaps = cell != nullptr && cell->is_gap;
    }
    const auto labels = square.of(lines.labels());
    const bool is_marked =
        has_gaps || names == std::unordered_set<std::string_view>(labels.begin(), labels.end());
    const bool is_mirrored = size > 2 && square.first == 0 && lines.is_mirrored(size);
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
