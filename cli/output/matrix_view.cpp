#include "output/matrix_view.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>

#include "escape.hpp"
#include "readers/numbers/number.hpp"
#include "readers/selection.hpp"
#include "saddlepoint/errors.hpp"

namespace saddlepoint::cli {
namespace {

using readers::line_numbers;
/// Rows of cells. Each cell ends in a closing bracket or a space, so that digits line up.
using text_grid = std::vector<std::vector<std::string>>;

constexpr std::size_t tallest_view = 40;
constexpr std::size_t corner_size = 3;
constexpr std::size_t gap = SIZE_MAX;

std::size_t terminal_width() {
  constexpr std::size_t width_of_a_file = 100;
  const char* const setting = std::getenv("COLUMNS");  // NOLINT(concurrency-mt-unsafe)
  if (const auto width = readers::whole_number(setting != nullptr ? setting : "")) return *width;
  winsize window{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col
                                                                             : width_of_a_file;
}

std::string entry_text(const report& answer, cell at) try {
  constexpr std::size_t longest = 12;
  std::string text = answer.text(at);
  if (text.size() <= longest) return text;
  return fmt::format("~{:.5g}", readers::from_spelling(text).machine.nearest);
} catch (const nan_error&) {
  return "NaN";
}

std::string heading(const readers::axis& lines, std::size_t line, std::size_t longest) {
  if (line == gap) return "...";
  if (lines.labels.empty()) return std::to_string(line + 1);
  return for_terminal(shortened(lines.labels[line], longest));
}

text_grid grid_of(const report& answer, const line_numbers& rows, const line_numbers& columns,
                  std::size_t longest_label) {
  constexpr std::size_t longest_row_label = 12;
  text_grid grid{{""}};
  for (const std::size_t j : columns) {
    grid[0].push_back(heading(answer.about().columns, j, longest_label) + " ");
  }
  for (const std::size_t i : rows) {
    grid.push_back({heading(answer.about().rows, i, std::max(longest_label, longest_row_label))});
    for (const std::size_t j : columns) {
      grid.back().push_back(i == gap || j == gap ? "... " : entry_text(answer, {i, j}) + " ");
    }
  }
  return grid;
}

/// Nothing if there is a NaN that the search did not meet.
std::optional<std::vector<core::key>> all_keys(core::source& entries) try {
  std::vector<cell> cells;
  for (std::size_t i = 0; i < entries.rows(); ++i) {
    for (std::size_t j = 0; j < entries.cols(); ++j) cells.push_back({i, j});
  }
  std::vector<core::key> keys(cells.size());
  std::vector<core::scale> scales(cells.size());
  entries.read(cells, {keys.data(), scales.data()});
  return keys;
} catch (const nan_error&) {
  return std::nullopt;
}

void add_margins(text_grid& grid, const std::vector<core::key>& keys, bool rows_minimise) {
  const std::size_t m = grid.size() - 1;
  const std::size_t n = grid[0].size() - 1;
  const auto is_worse_for_rows = [&](cell a, cell b) {
    const core::key first = keys[a.row * n + a.column];
    const core::key second = keys[b.row * n + b.column];
    return rows_minimise ? first > second : first < second;
  };
  std::vector<std::size_t> worst_in_row(m);
  std::vector<std::size_t> best_in_column(n);
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      if (is_worse_for_rows({i, j}, {i, worst_in_row[i]})) worst_in_row[i] = j;
      if (is_worse_for_rows({best_in_column[j], j}, {i, j})) best_in_column[j] = i;
    }
  }
  grid.push_back({rows_minimise ? "column min" : "column max"});
  for (std::size_t j = 0; j < n; ++j) grid.back().push_back(grid[best_in_column[j] + 1][j + 1]);
  grid[0].emplace_back(rows_minimise ? "row max " : "row min ");
  for (std::size_t i = 0; i < m; ++i) {
    std::vector<std::string>& row = grid[i + 1];
    row.push_back(row[worst_in_row[i] + 1]);
    for (std::size_t j = 0; j < n; ++j) {
      if (!is_worse_for_rows({i, worst_in_row[i]}, {i, j}) &&
          !is_worse_for_rows({i, j}, {best_in_column[j], j})) {
        row[j + 1].back() = ']';
        row[j + 1].insert(0, 1, '[');
      }
    }
  }
}

struct drawing {
  std::string text;
  std::size_t width = 0;
};

drawing draw(const text_grid& grid, bool has_margins) {
  std::vector<std::size_t> widths(grid[0].size());
  for (const auto& row : grid) {
    for (std::size_t j = 0; j < row.size(); ++j) {
      widths[j] = std::max(widths[j], display_width(row[j]));
    }
  }
  drawing result;
  for (const auto& row : grid) {
    std::string line = "  " + row[0] + std::string(widths[0] - display_width(row[0]) + 1, ' ');
    for (std::size_t j = 1; j < row.size(); ++j) {
      line += has_margins && j + 1 == widths.size() ? " | " : " ";
      line.append(widths[j] - display_width(row[j]), ' ') += row[j];
    }
    if (has_margins && &row == &grid.back()) {
      result.text += "  " + std::string(display_width(line) - 2, '-') + "\n";
    }
    line.erase(line.find_last_not_of(' ') + 1);
    result.width = std::max(result.width, display_width(line));
    result.text += line + "\n";
  }
  return result;
}

line_numbers ends_of(std::size_t count, std::size_t each) {
  if (count <= 2 * each + 1) return readers::all_lines(count);
  line_numbers lines = readers::all_lines(each);
  lines.push_back(gap);
  for (std::size_t line = count - each; line < count; ++line) lines.push_back(line);
  return lines;
}

}  // namespace

std::string matrix_view(const report& answer) {
  const std::size_t rows = answer.about().rows.size;
  const std::size_t columns = answer.about().columns.size;
  const std::size_t width = terminal_width();
  if (rows <= tallest_view && columns <= std::min(width / 3, 2 * tallest_view)) {
    const auto keys = all_keys(answer.input.entries());
    for (const std::size_t longest_label : {32U, 12U, 6U}) {
      text_grid grid =
          grid_of(answer, readers::all_lines(rows), readers::all_lines(columns), longest_label);
      if (keys) add_margins(grid, *keys, answer.rows_minimise());
      if (drawing whole = draw(grid, keys.has_value()); whole.width <= width) return whole.text;
    }
  }
  for (std::size_t each = corner_size;; --each) {
    constexpr std::size_t longest_label = 16;
    drawing corners = draw(
        grid_of(answer, ends_of(rows, corner_size), ends_of(columns, each), longest_label), false);
    if (corners.width <= width || each == 1) return corners.text;
  }
}

}  // namespace saddlepoint::cli
