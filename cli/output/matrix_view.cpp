#include "output/matrix_view.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cwchar>
#include <vector>

#include "core/answers/table.hpp"
#include "core/text/escape.hpp"
#include "readers/text/text.hpp"
#include "readers/text/utf8_locale.hpp"

namespace saddlepoint::cli {
namespace {

constexpr std::size_t tallest_view = 40;
constexpr std::size_t corner_size = 3;

std::size_t terminal_width() {
  constexpr std::size_t width_of_a_file = 100;
  const char* const setting = std::getenv("COLUMNS");  // NOLINT(concurrency-mt-unsafe)
  if (const auto width = readers::whole_number(setting != nullptr ? setting : "")) return *width;
  winsize window{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col
                                                                             : width_of_a_file;
}

// The columns that escaped text takes: two for 漢, none for an accent.
std::size_t display_width(std::string_view text) {
  if (std::ranges::all_of(text, readers::is_ascii)) return text.size();
  const readers::utf8_locale scope;
  std::size_t width = 0;
  for (const char32_t code : core::code_points(text))
    width += static_cast<std::size_t>(std::abs(wcwidth(static_cast<wchar_t>(code))));
  return width;
}

// It ends in a closing bracket or a space, so that digits line up.
std::string bracketed(const core::table_cell& each) {
  return each.weight == core::emphasis::answer ? "[" + each.text + "]" : each.text + " ";
}

struct drawing {
  std::string text;
  std::size_t width = 0;
};

drawing draw(const core::table& grid) {
  std::vector<std::size_t> widths(grid.cells[0].size());
  for (const auto& row : grid.cells) {
    for (std::size_t j = 0; j < row.size(); ++j)
      widths[j] = std::max(widths[j], display_width(bracketed(row[j])));
  }
  drawing result;
  for (const auto& row : grid.cells) {
    const bool is_margin = grid.has_margins && &row == &grid.cells.back();
    std::string line =
        "  " + row[0].text + std::string(widths[0] - display_width(row[0].text), ' ');
    for (std::size_t j = 1; j < row.size() - (is_margin ? 1 : 0); ++j) {
      line += grid.has_margins && j + 1 == row.size() ? " | " : " ";
      line.append(widths[j] - display_width(bracketed(row[j])), ' ') += bracketed(row[j]);
    }
    if (is_margin) result.text += "  " + std::string(display_width(line) - 2, '-') + "\n";
    line.erase(line.find_last_not_of(' ') + 1);
    result.width = std::max(result.width, display_width(line));
    result.text += line + "\n";
  }
  return result;
}

}  // namespace

std::string matrix_view(const report& result) {
  const cell shape{result.about().rows.size, result.about().columns.size};
  const auto view = [&](cell from_each_end, std::size_t longest_label) {
    return draw(core::textbook_table({shape, from_each_end, longest_label}, result.input.entries(),
                                     result.names(), !result.rows_minimise()));
  };
  const std::size_t width = terminal_width();
  if (shape.row <= tallest_view && shape.column <= std::min(width / 3, 2 * tallest_view)) {
    for (const std::size_t longest_label : {32U, 12U, 6U}) {
      if (drawing whole = view(shape, longest_label); whole.width <= width) return whole.text;
    }
  }
  for (std::size_t each = corner_size;; --each) {
    constexpr std::size_t longest_label = 16;
    drawing corners = view({corner_size, each}, longest_label);
    if (corners.width <= width || each == 1) return corners.text;
  }
}

}  // namespace saddlepoint::cli
