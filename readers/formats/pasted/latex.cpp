// A LaTeX matrix, array or tabular, or only its rows.
#include <algorithm>
#include <optional>
#include <utility>

#include "readers/format.hpp"
#include "readers/formats/pasted/latex_cell.hpp"
#include "readers/formats/table/cell_grid.hpp"

namespace saddlepoint::readers {
namespace {

struct latex_grid {
  const char* start;
  std::string_view rest;  ///< From its first cell.
};

/// The arguments in braces that come before the cells, or nothing if it is no grid.
std::optional<int> grid_arguments(std::string_view environment) {
  const std::string name = lower_case(environment);
  if (name == "tabular*" || name == "tabularx" || name == "game") return 2;
  if (name.ends_with("array") && name != "eqnarray") return 1;
  if (name.ends_with("tabular") || name == "longtable") return 1;
  if (name.ends_with("matrix") || name.ends_with("matrix*")) return 0;
  return std::nullopt;
}

std::optional<latex_grid> find_grid(std::string_view rest) {
  while (true) {
    rest.remove_prefix(std::min(rest.find_first_of("\\%"), rest.size()));
    if (rest.empty()) return std::nullopt;
    if (rest.starts_with('%')) {
      rest = after_first_line(rest);
      continue;
    }
    const char* const start = start_of(rest);
    const std::string_view command = take_command(rest);
    if (command.ends_with("matrix") && take_prefix(rest, "{")) return latex_grid{start, rest};
    if (command != "begin") continue;
    if (const auto count = grid_arguments(take_argument(rest))) {
      for (int k = 0; k < *count; ++k) {
        skip_optional(rest);
        take_argument(rest);
      }
      for (int k = 0; k < 3; ++k) skip_optional(rest);  // alignment, or the names of the players
      return latex_grid{start, rest};
    }
  }
}

/// Without \left( or \right) and their like at that end.
std::string_view outside_delimiter(std::string_view text, bool comes_before) {
  const auto take = comes_before ? take_suffix : take_prefix;
  for (const std::string_view token : {"\\right", "(", "[", ")", "]", "|", "\\left"}) {
    text = trimmed(text);
    if (!text.ends_with("\\[") || !comes_before) take(text, token);
  }
  return trimmed(text);
}

class latex_reader {
 public:
  explicit latex_reader(document& input)
      : input_(input),
        rest_(input.text_after_skip()),
        lines_(input),
        cells_(input.options(), cell_grid::source::typeset) {}

  input_matrix read() && {
    if (const auto grid = find_grid(rest_)) {
      refuse_factor(between(start_of(rest_), grid->start), grid->start);
      rest_ = grid->rest;
    }
    while (read_cell()) input_.reached(start_of(rest_));
    if (const std::string_view after = outside_delimiter(rest_, false);
        after.starts_with('^') || after.starts_with('\'')) {
      input_.fail(start_of(after),
                  "the matrix is transposed or raised to a power; write out the result");
    }
    if (const auto second = find_grid(rest_)) {
      input_.ask(second->start, "a second matrix starts here",
                 {{{"--skip", std::to_string(input_.line(second->start) - 1)}, "reads that one"}});
    }
    return std::move(cells_).read();
  }

 private:
  void refuse_factor(std::string_view before, const char* grid) const {
    before = outside_delimiter(before, true);
    const std::string line = typeset(before.substr(before.find_last_of("\n=$") + 1)).text;
    if (!line.empty() && line.find_first_not_of("0123456789-./· ") == std::string::npos) {
      input_.fail(grid, "the matrix has the factor {}; write out the product", excerpt(line));
    }
  }

  /// False at the end of the grid.
  bool read_cell() {
    const char* const start = start_of(rest_);
    for (int depth = 0; !rest_.empty();) {
      const std::string_view source = between(start, start_of(rest_));
      const char c = rest_.front();
      const std::string_view command = c == '\\' ? take_command(rest_) : "";
      if (c != '\\') rest_.remove_prefix(c == '%' ? first_line(rest_).size() : 1);
      depth += c == '{' ? 1 : c == '}' ? -1 : 0;
      if (depth > 0) continue;
      if (command == "begin")
        input_.fail(
            end_of(source),
            "one environment lies inside another; give only the one that holds the payoffs");
      const bool ends_grid = depth < 0 || command == "end";
      const bool ends_row = command == "\\" || command == "cr" || command == "tabularnewline";
      if (c != '&' && !ends_row && !ends_grid) continue;
      add(source, c != '&');
      if (ends_row) skip_optional(rest_);
      if (command == "end") take_argument(rest_);
      return !ends_grid;
    }
    add(between(start, start_of(rest_)), true);
    return false;
  }

  void add(std::string_view source, bool ends_row) {
    const latex_cell cell = typeset(source);
    if (is_ellipsis(cell.text))
      input_.fail(end_of(source), "dots stand for entries that are not given");
    const bool is_empty_row = ends_row && column_ == 0 && cell.text.empty();
    if (!is_empty_row) cells_.add(row_, column_, lines_.at(end_of(source)), cell.text);
    column_ = ends_row ? 0 : column_ + cell.columns;
    row_ += ends_row && !is_empty_row ? 1 : 0;
  }

  document& input_;
  std::string_view rest_;
  line_counter lines_;
  cell_grid cells_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

bool looks_like_latex(std::string_view start) {
  const std::string_view line = trimmed(first_line(start));
  const bool is_row = line.ends_with("\\\\") || line.ends_with("\\hline") ||
                      (line == start && contains(line, "\\\\"));
  return find_grid(start) || start.starts_with("\\documentclass") ||
         (contains(line, '&') && is_row);
}

}  // namespace

extern constexpr format latex_format{
    .name = "latex",
    .aliases = {"tex"},
    .recognises = looks_like_latex,
    .parse = [](document& text) { return latex_reader(text).read(); },
    .is_table = true};

}  // namespace saddlepoint::readers
