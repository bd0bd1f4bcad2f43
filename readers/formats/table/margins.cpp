// Lines of a labelled table that are about the payoffs, and are none themselves. The evidence is in
// the numbers, so it holds in any language.

#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/frame.hpp"
#include "readers/formats/table/labels.hpp"
#include "readers/formats/table/summaries.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <unordered_set>

namespace saddlepoint::readers {
namespace {

using namespace margins;

/// Does what the flags and the evidence call for. True if the lines were left out.
bool settle(const finding& found, draft& table, document& input) {
  const std::optional<bool> totals = input.options().totals;
  std::string subject;
  for (const std::size_t line : found.lines) {
    subject += (subject.empty() ? "" : ", ") + table.line_name(found.of_rows, line);
  }
  line_numbers numbers = found.lines;
  for (std::size_t& line : numbers) ++line;
  const std::string them = fmt::format("{}{} {}", found.of_rows ? "row" : "column",
                                       numbers.size() > 1 ? "s" : "", fmt::join(numbers, ", "));
  const remedy drop{{"--totals"}, "leaves out " + them};
  const remedy keep{{"--no-totals"}, "keeps " + them};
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

/// A first or last column of the numbers from 1 up, in the order of the rows or of their sums.
std::optional<finding> find_ranks(const draft& table) {
  if (table.rows < 3 || table.columns < 2 || table.row_labels.empty() ||
      form_series(table.column_labels)) {
    return std::nullopt;
  }
  const auto size = static_cast<double>(table.rows);
  for (const std::size_t column : {table.columns - 1, std::size_t{0}}) {
    line_numbers row_of_rank(table.rows, table.rows);
    for (std::size_t row = 0; row < table.rows; ++row) {
      const double rank = table.at(row, column);
      if (!(rank >= 1 && rank <= size && rank == std::floor(rank))) break;
      row_of_rank[static_cast<std::size_t>(rank) - 1] = row;
    }
    if (std::ranges::count(row_of_rank, table.rows) > 0) continue;
    // Among other small whole numbers, they are nothing special.
    bool stands_out = false;
    std::vector<double> sums(table.rows);
    for (std::size_t k = 0; k < table.rows * table.columns; ++k) {
      const double value = table.values.approximate(k);
      if (k % table.columns == column || std::isnan(value)) continue;
      sums[k / table.columns] += value;
      stands_out = stands_out || std::abs(value) > 4 * size || value != std::floor(value);
    }
    const auto sum_of = [&](std::size_t row) { return sums[row]; };
    if (stands_out && (std::ranges::is_sorted(row_of_rank) ||
                       std::ranges::is_sorted(row_of_rank, std::less(), sum_of) ||
                       std::ranges::is_sorted(row_of_rank, std::greater(), sum_of))) {
      return finding{false, {column}, "it ranks the rows", sure};
    }
  }
  return std::nullopt;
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
  const auto ranks = is_open[0] ? find_ranks(table) : std::nullopt;
  if (ranks) settle(*ranks, table, input);
  bool any = ranks.has_value();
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
