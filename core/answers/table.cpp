#include "core/answers/table.hpp"

#include <algorithm>
#include <numeric>

#include "core/answers/numbers.hpp"
#include "core/text/escape.hpp"
#include "saddlepoint/errors.hpp"

namespace saddlepoint::core {
namespace {

constexpr std::size_t gap = excerpt_of_matrix::gap;

indices ends_of(std::size_t count, std::size_t each) {
  indices lines(std::min(count, 2 * each + 1));
  std::iota(lines.begin(), lines.end(), 0);
  if (lines.size() == count) return lines;
  lines[each] = gap;
  for (std::size_t k = 1; k <= each; ++k) lines[each + k] = count - each + k - 1;
  return lines;
}

// `of_line(is_row, k)` is what stands beside the k-th row or under the k-th column.
template <class OfLine>
void add_margins(table& grid, const char* of_rows, const char* of_columns, OfLine of_line) {
  auto& cells = grid.cells;
  std::vector<table_cell> last{{of_columns, emphasis::heading}};
  for (std::size_t j = 1; j < cells[0].size(); ++j) last.push_back({of_line(false, j - 1)});
  last.emplace_back();
  for (std::size_t i = 1; i < cells.size(); ++i) cells[i].push_back({of_line(true, i - 1)});
  cells[0].push_back({of_rows, emphasis::heading});
  cells.push_back(std::move(last));
  grid.has_margins = true;
}

// For each row the column of its worst entry, and for each column the row.
struct worst_places {
  indices of_rows;
  indices of_columns;
  marks saddlepoints = {};

  worst_places(source& entries, bool maximise)
      : of_rows(entries.rows()), of_columns(entries.cols()) {
    const auto cost = [&](std::size_t i, std::size_t j) {
      const key entry = entries.at({i, j}).key;
      return maximise ? ~entry : entry;
    };
    for (std::size_t i = 0; i < of_rows.size(); ++i) {
      for (std::size_t j = 0; j < of_columns.size(); ++j) {
        if (cost(i, j) > cost(i, of_rows[i])) of_rows[i] = j;
        if (cost(i, j) < cost(of_columns[j], j)) of_columns[j] = i;
      }
    }
    for (std::size_t i = 0; i < of_rows.size(); ++i) {
      for (std::size_t j = 0; j < of_columns.size(); ++j) {
        if (cost(i, of_rows[i]) != cost(of_columns[j], j)) continue;
        saddlepoints.rows.push_back(i);
        saddlepoints.columns.push_back(j);
      }
    }
  }
};

}  // namespace

excerpt_of_matrix::excerpt_of_matrix(cell shape, cell each, std::size_t longest)
    : rows(ends_of(shape.row, each.row)),
      columns(ends_of(shape.column, each.column)),
      longest_label(longest) {}

table marked_table(const excerpt_of_matrix& shown, const entry_lookup& entry, const naming& names,
                   const marks& marked) {
  constexpr std::size_t room_for_row_labels = 12;
  const auto heading = [&](bool is_row, std::size_t line) -> table_cell {
    const std::size_t longest = std::max(shown.longest_label, is_row ? room_for_row_labels : 0);
    return {line == gap ? "..." : for_terminal(names.of(is_row).heading(line, longest)),
            emphasis::heading};
  };
  const auto is_among = [](const indices& lines, std::size_t line) {
    return std::ranges::find(lines, line) != lines.end();
  };
  const auto content = [&](cell at) -> table_cell {
    if (at.row == gap || at.column == gap) return {"..."};
    const datum value = entry(at);
    const bool in_row = is_among(marked.rows, at.row);
    const bool in_column = is_among(marked.columns, at.column);
    if (!in_row && !in_column) return {in_brief(value)};
    const bool is_answer = marked.rows.empty() || marked.columns.empty()
                               ? nearest(value) == nearest(marked.value)
                               : in_row && in_column && marked.crossings_matter;
    return {in_brief(value), is_answer ? emphasis::answer : emphasis::line};
  };

  table grid{{{{"", emphasis::heading}}}};
  for (const std::size_t j : shown.columns) grid.cells[0].push_back(heading(false, j));
  for (const std::size_t i : shown.rows) {
    grid.cells.push_back({heading(true, i)});
    for (const std::size_t j : shown.columns) grid.cells.back().push_back(content({i, j}));
  }
  if (marked.row_probabilities.is_null()) return grid;
  add_margins(grid, "probability", "probability", [&](bool is_row, std::size_t k) -> std::string {
    const indices& played = is_row ? marked.rows : marked.columns;
    const auto found = std::ranges::find(played, (is_row ? shown.rows : shown.columns)[k]);
    if (found == played.end()) return "0";
    const datum& shares = is_row ? marked.row_probabilities : marked.column_probabilities;
    return in_brief(shares.items().at(static_cast<std::size_t>(found - played.begin())));
  });
  return grid;
}

table textbook_table(const excerpt_of_matrix& shown, source& entries, const naming& names,
                     bool maximise) {
  const entry_lookup entry = [&](cell at) -> datum {
    try {
      return numeral{entries.text(at)};
    } catch (const nan_error&) {
      return "NaN";
    }
  };
  if (std::ranges::count(shown.rows, gap) + std::ranges::count(shown.columns, gap) > 0)
    return marked_table(shown, entry, names, {});
  try {
    const worst_places worst(entries, maximise);
    table grid = marked_table(shown, entry, names, worst.saddlepoints);
    add_margins(
        grid, maximise ? "row min" : "row max", maximise ? "column max" : "column min",
        [&](bool is_row, std::size_t k) {
          return in_brief(entry(is_row ? cell{k, worst.of_rows[k]} : cell{worst.of_columns[k], k}));
        });
    return grid;
  } catch (const nan_error&) {  // One that the search did not meet.
    return marked_table(shown, entry, names, {});
  }
}

}  // namespace saddlepoint::core
