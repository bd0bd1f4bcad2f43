// A table is read in stages, each in a file of its own: the dialect gives its cells; the layout,
// from the first lines, says which are labels; the body makes a draft of the others; and then the
// whole draft is the evidence for which of them are payoffs.

#include "readers/format.hpp"
#include "readers/formats/table/draft.hpp"
#include "readers/formats/table/long_table.hpp"
#include "readers/formats/table/transcript.hpp"

#include <utility>

namespace saddlepoint::readers {
namespace {

/// The delimiter is worked out from the lines of the range alone.
input_matrix read_range(document& input) {
  const cell_range range = cell_range::of(input.options());
  const dialect whole(input);
  std::string_view rest = whole.text();
  // A spreadsheet does not show the line "sep=;".
  const std::size_t hidden = input.text().starts_with("sep=") ? 1 : 0;
  std::size_t line = input.line(start_of(rest));
  for (; line - hidden <= range.first_row && !rest.empty(); ++line) rest = after_first_line(rest);
  std::string_view after = rest;
  for (std::size_t k = line; k - hidden <= range.end_row && !after.empty(); ++k) {
    after = after_first_line(after);
  }
  const std::string_view lines = between(start_of(rest), start_of(after));
  const char delimiter =
      input.options().delimiter || hidden > 0 ? whole.delimiter() : whole.guess_delimiter(lines);

  transcript cells(input.options(), transcript::source::text,
                   delimiter == any_blanks ? '\t' : delimiter);
  record_reader reader(lines, delimiter, !input.options().long_form);
  line_counter counter(input);
  for (record next; reader.read(next);) {
    line = counter.at(next.start);
    for (std::size_t i = 0; i < next.fields.size(); ++i) {
      cells.add(line - hidden - 1, i, line, next.fields[i].label());
    }
  }
  return std::move(cells).read();
}

void follow_choice(draft& table, document& input) {
  const named_lines columns{"column", table.columns, table.column_labels};
  // Only an odd cell leads to a hint that names a column.
  if (constexpr std::size_t few = 1000; !table.odd_cells.empty()) {
    for (std::size_t j = 0; j < table.columns; ++j) {
      table.column_names.push_back(table.columns <= few ? columns.name(j)
                                                        : fmt::format("@{}", j + 1));
    }
  }
  if (!chooses_lines(input.options())) return;
  const selection kept(input.options(), {"row", table.rows, table.row_labels}, columns, {},
                       input.notes());
  table.keep(kept.rows, kept.columns);
}

input_matrix read_wide_table(document& input) {
  const dialect style(input);
  const table_layout layout = find_layout(input, style);
  cell_reader cells(
      layout.has_pairs
          ? notation{}
          : style.settle_notation(input, layout.body, layout.value_fields.front(), layout.last));
  draft table = read_body(input, style, layout, cells);

  follow_choice(table, input);
  leave_out_remarks(table, input);
  // A row may end before its remark. One that ends before a margin may lack any of its cells.
  std::erase_if(table.short_rows, [&](const short_row& each) {
    const odd_cell* const last = table.odd_at(each.row, table.columns - 1);
    return last == nullptr || last->text.data() != nullptr;
  });
  const bool has_extras = leave_out_extras(table, input);
  read_compound_cells(table, input, cells);
  if (!leave_out_margins(table, input, layout) && !has_extras && input.options().totals) {
    input.note("--{}totals had no effect: no line with a label sums up the others",
               *input.options().totals ? "" : "no-");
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
  if (input.options().range && !input.is_transcript()) return read_range(input);
  return input.options().long_form ? read_long_table(input) : read_wide_table(input);
}

extern constexpr format table_format{.name = "table",
                                     .aliases = {"csv", "tsv"},
                                     .recognises = [](std::string_view) { return true; },
                                     .parse = read_table,
                                     .is_table = true};

}  // namespace saddlepoint::readers
