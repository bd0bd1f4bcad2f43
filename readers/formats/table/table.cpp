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

}  // namespace

input_matrix read_table(document& input) {
  dialect style(input);
  if (input.options().range && !input.is_grid()) return read_range(input, style);
  return input.options().long_form ? read_long_table(input, style) : read_wide_table(input, style);
}

extern constexpr format table_format{.name = "table",
                                     .aliases = {"csv", "tsv"},
                                     .recognises = [](std::string_view) { return true; },
                                     .parse = read_table,
                                     .is_table = true};

}  // namespace saddlepoint::readers
