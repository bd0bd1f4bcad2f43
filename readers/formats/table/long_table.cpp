// --long: one (row, column, value) on each line, in any order.

#include "readers/formats/table/layout.hpp"
#include "readers/selection.hpp"
#include "readers/text/coordinates.hpp"
#include "readers/text/missing_cells.hpp"

#include <unordered_map>

namespace saddlepoint::readers {
namespace {

constexpr const char* three_cells = "a long table needs a row, a column and a value on each line";

/// The labels of the rows, or of the columns, numbered as they first appear.
struct label_axis {
  std::unordered_map<std::string_view, std::size_t> numbers;
  std::vector<std::string> labels;

  std::size_t number_of(const field& label) {
    const auto [entry, added] = numbers.try_emplace(label.text, labels.size());
    if (added) labels.push_back(label.label());
    return entry->second;
  }

  /// Labels that are all numbers are sorted, and equal ones such as 1 and 1.0 become the first of
  /// them. Returns the new place of each.
  line_numbers arrange(char decimal_mark) {
    line_numbers order = all_lines(labels.size());
    std::vector<number> values;
    for (const std::string& label : labels) {
      auto value = parse_number(label, {decimal_mark, ""});
      if (!value) return order;
      values.push_back(*std::move(value));
    }
    std::ranges::sort(order, [&](std::size_t a, std::size_t b) {
      return a < b ? !(values[b] < values[a]) : values[a] < values[b];
    });
    line_numbers places(order.size());
    line_numbers kept;
    for (const std::size_t k : order) {
      if (kept.empty() || values[kept.back()] != values[k]) kept.push_back(k);
      places[k] = kept.size() - 1;
    }
    labels = picked(std::move(labels), kept);
    return places;
  }
};

/// The table starts at the first line that is as wide as its entries. That is a header if it has a
/// word, and no mistyped value, above numbers.
void find_entries(table_frame& frame) {
  const auto end = frame.records.end();
  const auto top = std::ranges::find_if(frame.records, [&](const record& line) {
    const std::size_t size = line.fields.size();
    return (frame.style.by_blanks() ? size == frame.fields : size >= frame.last) && size > 2 &&
           line.filled() > 1 && !is_caption(line);
  });
  if (top == end) frame.ask(frame.rows()[0], three_cells, {});
  bool has_header = top->numbers == 0 && top->filled() > 2 && top->back().is_word() &&
                    top->missing < top->words && !is_digit(top->back().text.front());
  for (std::size_t i = top->numbers > 0 ? 2 : 0; top + 1 != end && i < top->end_filled; ++i) {
    has_header = has_header || ((*top)[i].is_word() && !is_digit((*top)[i].text.front()) &&
                                top[1][i].kind == cell_kind::number);
  }
  frame.header = frame.options.header.value_or(has_header) ? &*top : nullptr;
  frame.body = static_cast<std::size_t>(top - frame.records.begin()) + (frame.header ? 1 : 0);
  if (frame.rows().empty()) frame.input.fail(top->start, "there is a header but no entry");
  frame.first = std::min(frame.first, top->first_filled);
  frame.last = std::max(frame.last, top->end_filled);
  frame.note_titles();
}

/// Those of the row, the column and the value. Unless they are named, the frame ends with them.
line_numbers choose_fields(table_frame& frame) {
  if (const auto& list = frame.options.long_columns) {
    const std::vector<std::string> names = frame.column_names();
    line_numbers chosen = named_lines{"column", frame.width(), names}.find(*list, "--long-columns");
    if (chosen.size() != 3 || chosen[0] == chosen[1] || std::ranges::count(chosen, chosen[2]) > 1) {
      throw input_error("--long-columns takes three different columns: ROW,COLUMN,VALUE");
    }
    return {frame.first + chosen[0], frame.first + chosen[1], frame.first + chosen[2]};
  }
  const record& entry = frame.rows()[0];
  // pandas writes an index with no name.
  std::size_t first = entry.first_filled;
  if (frame.header && frame.header->first_filled == first + 1 && frame.last > first + 3) ++first;
  if (const std::size_t cells = entry.end_filled - first; entry.end_filled > first + 3) {
    frame.ask(entry, fmt::format("{}, and this one has {} filled cells", three_cells, cells),
              long_readings(frame));
  }
  frame.last = first + 3;
  return {first, first + 1, first + 2};
}

std::string pair_name(std::string_view row, std::string_view column) {
  return fmt::format("row {}, column {}", excerpt(row), excerpt(column));
}

struct entry_list {
  large_vector<coordinate> places;
  large_vector<const char*> starts;
  value_list values;
};

/// Gives `matrix` its shape and labels.
entry_list read_entries(table_frame& frame, missing_cells& missing, input_matrix& matrix) {
  document& input = frame.input;
  const line_numbers fields = choose_fields(frame);
  const char* const body = frame.rows()[0].start;
  cell_reader cells(frame.style.settle_notation(body, fields[2], fields[2] + 1));
  label_axis rows;
  label_axis columns;
  entry_list entries;
  record_reader reader = frame.style.records_from(body);
  for (record line; reader.read(line); input.reached(line.start)) {
    const field row = line[fields[0]];
    const field column = line[fields[1]];
    const field cell = line[fields[2]];
    if (line.fields.size() < frame.last || line.end_filled > frame.last || row.text.empty() ||
        column.text.empty()) {
      frame.style.classify(line);
      input.fail(line.start, "{}, and this one has {}", three_cells,
                 counted(line.filled(), "filled cell"));
    }
    std::optional<number> value = cells.value_of(cell);
    if (!value) value = cells.value_of(cells.core_of(cell, input));
    if (!value && is_missing(cell.text) && missing.fill() != nullptr) value = missing.value();
    if (!value) {
      remedies candidates;
      const std::string cause = cells.complaint(cell.text, is_missing(cell.text), candidates);
      input.ask(start_of(cell.text), pair_name(row.text, column.text) + ": " + cause, candidates);
    }
    entries.values.push(*value);
    entries.places.push_back({rows.number_of(row), columns.number_of(column)});
    entries.starts.push_back(line.start);
    input.require_memory(static_cast<double>(entries.places.size()) * bytes_per_coordinate,
                         "this table");
  }
  frame.style.refuse_rows_among(reader.tight_comments(), frame.last);
  const line_numbers row_places = rows.arrange(cells.decimal_mark());
  const line_numbers column_places = columns.arrange(cells.decimal_mark());
  for (coordinate& each : entries.places) each = {row_places[each.row], column_places[each.column]};
  matrix = {.rows = rows.labels.size(),
            .columns = columns.labels.size(),
            .row_labels = std::move(rows.labels),
            .column_labels = std::move(columns.labels)};
  return entries;
}

}  // namespace

input_matrix read_long_table(document& input, const dialect& style) {
  const read_options& options = input.options();
  if (options.row_labels || options.totals || options.cells || options.brackets) {
    throw input_error(
        "--long does not go with the flags for row labels, totals, cells or brackets");
  }
  missing_cells missing(options);
  table_frame frame(input, style);
  find_entries(frame);
  input_matrix matrix;
  entry_list entries = read_entries(frame, missing, matrix);
  const auto name = [&](coordinate at) {
    return pair_name(matrix.row_labels[at.row], matrix.column_labels[at.column]);
  };
  large_vector<std::size_t> sources = sort_into_rows(
      entries.places, matrix, [&](std::size_t earlier, std::size_t later) -> std::size_t {
        input.fail(entries.starts[later], "{} is repeated from line {}",
                   name(entries.places[later]), input.line(entries.starts[earlier]));
      });
  const std::size_t columns = matrix.columns;
  const std::size_t absent = matrix.rows * columns - sources.size();
  const number* const filler = missing.fill(absent);
  if (absent > 0 && filler == nullptr) {
    std::size_t k = 0;
    while (matrix.index_of(k / columns, k % columns)) ++k;
    throw input_error(
        fmt::format("{} of the {} x {} pairs {} absent, the first at {}", absent, matrix.rows,
                    columns, absent == 1 ? "is" : "are", name({k / columns, k % columns})),
        {missing_cells::filling()});
  }
  if (absent > 0 && *filler != number{}) {
    input.require_memory(
        static_cast<double>(matrix.rows * columns) * value_list::bytes_per_value,
        fmt::format("filling a {} x {} matrix with a value other than 0", matrix.rows, columns));
    sources.assign(matrix.rows * columns, entries.values.size());
    entries.values.push(*filler);
    for (std::size_t k = 0; k < entries.places.size(); ++k) {
      sources[entries.places[k].row * columns + entries.places[k].column] = k;
    }
  }
  if (sources.size() == matrix.rows * columns) {
    matrix.layout = storage::row_major;
    matrix.row_starts = large_vector<std::size_t>();
    matrix.column_indices = large_vector<std::size_t>();
  }
  entries.values.rearrange(sources);
  missing.leave_note(input);
  matrix.values = std::move(entries.values).finish();
  if (chooses_lines(options)) select_lines(matrix, options, {});
  return matrix;
}

}  // namespace saddlepoint::readers
