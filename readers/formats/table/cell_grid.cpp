#include "readers/formats/table/cell_grid.hpp"

namespace saddlepoint::readers {

constexpr char empty_cell = static_cast<char>(stored_as::untyped);

cell_grid::cell_grid(const read_options& options, source kind, char delimiter)
    : options_(options), kind_(kind), range_(cell_range::of(options)) {
  if (options.delimiter && kind != source::text) {
    throw input_error("--delimiter is for plain tables", {{{"--format", "table"}, "reads one"}});
  }
  options_.delimiter = std::string(1, delimiter);
  if (!options.decimal && !options.thousands &&
      (kind == source::literal || kind == source::sheet)) {
    options_.decimal = "point";
  }
}

void cell_grid::add(std::size_t row, std::size_t column, std::size_t line, std::string_view text,
                    stored_as type) {
  if (!range_.has_row(row) || !range_.has_column(column) || line <= options_.skip_lines) return;
  const auto start_row = [this](std::size_t number) {
    cells_ += lines_.empty() ? "" : "\n";
    lines_.push_back(number);
    widths_.push_back(0);
  };
  if (!lines_.empty() && row > row_ + 1) start_row(line - 1);  // One empty row stands for any gap.
  if (std::exchange(row_, row) != row || lines_.empty()) start_row(line);
  const std::size_t width = column - range_.first_column + 1;
  cells_.append(width - 1 - std::exchange(widths_.back(), width), empty_cell);
  for (const char c : trimmed(text)) cells_ += is_space(c) || is_type_of_cell(c) ? ' ' : c;
  cells_ += static_cast<char>(type);
  require_memory(2 * static_cast<double>(cells_.size()), "this table", options_.memory_limit);
}

input_matrix cell_grid::read() && {
  if (std::ranges::all_of(cells_, [](char c) { return c == '\n' || is_type_of_cell(c); })) {
    throw input_error(options_.range ? fmt::format("the range {} holds no cells", *options_.range)
                                     : "there are no cells");
  }
  const std::size_t widest =
      kind_ == source::sheet || kind_ == source::typeset ? std::ranges::max(widths_) : 0;
  require_memory(static_cast<double>(widest * widths_.size()), "this table", options_.memory_limit);
  const std::string unpadded = std::exchange(cells_, {});
  for (std::string_view rest = unpadded; const std::size_t width : widths_) {
    cells_.append(first_line(rest)).append(widest - std::min(width, widest), empty_cell) += '\n';
    rest = after_first_line(rest);
  }
  document table(cells_, options_, [this](const char* position) {
    const std::string_view before = between(start_of(cells_), position);
    const auto cells =
        std::ranges::count_if(before.substr(before.rfind('\n') + 1), is_type_of_cell);
    const std::size_t column = range_.first_column + static_cast<std::size_t>(cells);
    return origin{lines_[line_number(cells_, position) - 1],
                  kind_ == source::sheet ? std::optional(column) : std::nullopt};
  });
  input_matrix matrix = read_table(table);
  matrix.notes.insert(matrix.notes.begin(), table.notes().begin(), table.notes().end());
  return matrix;
}

}  // namespace saddlepoint::readers
