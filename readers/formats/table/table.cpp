// A table is read in phases, whose rules each say yes or no. Three look at its first lines, and end
// in one layout:
//   1. dialect  where the cells part, and which are numbers
//   2. frame    which rectangle is the table, and which words stand round it
//   3. labels   which line and which column label the others
// The rows are read by that layout, and two more phases look at all of them:
//   4. margins  which lines are about the payoffs
//   5. cells    what the cells mean that are not plainly numbers

#include "readers/format.hpp"
#include "readers/formats/table/cell_grid.hpp"
#include "readers/formats/table/draft.hpp"

namespace saddlepoint::readers {
namespace {

constexpr char empty_cell = static_cast<char>(stored_as::untyped);

/// The delimiter is worked out from the lines of the range alone.
input_matrix read_range(document& input, dialect& style) {
  const cell_range range = cell_range::of(input.options());
  // A spreadsheet does not show the line "sep=;".
  const std::size_t hidden = input.text().starts_with("sep=") ? 1 : 0;
  const std::size_t passed = input.line(start_of(style.text())) - 1 - hidden;
  const auto from_row = [&](std::size_t row) {
    return start_of(without_first_lines(style.text(), row - std::min(row, passed)));
  };
  const std::string_view lines = between(from_row(range.first_row), from_row(range.end_row));
  style.fit_to(lines);
  cell_grid cells(input.options(), cell_grid::source::text,
                  style.by_blanks() ? '\t' : style.delimiter());
  record_reader reader = style.records_from(start_of(lines));
  line_counter counter(input);
  for (record next; reader.read(next);) {
    const std::size_t line = counter.at(next.start);
    for (std::size_t i = 0; i < next.fields.size(); ++i) {
      cells.add(line - hidden - 1, i, line, next.fields[i].label());
    }
  }
  return std::move(cells).read();
}

table_layout sniff_layout(document& input, const dialect& style) {
  table_frame frame(input, style);
  refuse_other_cells(frame);
  find_header(frame);
  frame.note_titles();
  refuse_stacked_matrices(frame);
  refuse_long_table(frame);
  return find_layout(frame);
}

input_matrix read_wide_table(document& input, const dialect& style) {
  const read_options& options = input.options();
  const table_layout layout = sniff_layout(input, style);
  cell_reader cells(layout.numbers);
  draft table = read_body(input, style, layout, cells);
  if (chooses_lines(options)) {
    const selection kept(options, {"row", table.rows, table.row_labels},
                         {"column", table.columns, table.column_labels}, {}, input.notes());
    table.keep(kept.rows, kept.columns);
  }
  leave_out_remarks(table, input);
  // A row may end before its remark. One that ends before a margin may lack any of its cells.
  std::erase_if(table.short_rows, [&](const ragged_row& each) {
    const odd_cell* const last = table.odd_at(each.row, table.columns - 1);
    return last == nullptr || last->text.data() != nullptr;
  });
  bool has_margins = leave_out_extras(table, input);
  read_compound_cells(table, input, cells);
  has_margins = has_margins || leave_out_margins(table, input, layout.wordy_title);
  if (!has_margins && options.totals) {
    input.note("--{}totals had no effect: no line with a label sums up the others",
               *options.totals ? "" : "no-");
  }
  if (!table.short_rows.empty()) {
    refuse_width(input, layout, table.short_rows.front(), "every row needs the same number");
  }
  settle_odd_cells(table, input, cells);
  return {.rows = table.rows,
          .columns = table.columns,
          .values = std::move(table.values).finish(),
          .row_labels = std::move(table.row_labels),
          .column_labels = std::move(table.column_labels)};
}

input_matrix read_table(document& input) {
  dialect style(input);
  if (input.options().range && !input.is_grid()) return read_range(input, style);
  return input.options().long_form ? read_long_table(input, style) : read_wide_table(input, style);
}

}  // namespace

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

extern constexpr format table_format{.name = "table",
                                     .aliases = {"csv", "tsv"},
                                     .recognises = [](std::string_view) { return true; },
                                     .parse = read_table,
                                     .is_table = true};

}  // namespace saddlepoint::readers
