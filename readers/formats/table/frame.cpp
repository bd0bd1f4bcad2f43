#include "readers/formats/table/frame.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

namespace saddlepoint::readers {

/// The rows with the commonest number of fields set the width, so that a ragged one gets the
/// blame.
table_frame::table_frame(const document& input, const dialect& table_style)
    : style(&table_style), head(input, table_style), body(head.first_numeric) {
  const auto is_measured = [this](const head_record& row) {
    const bool stray_mark = row.cells.numbers == 0 && row.cells.filled() == 1;
    return &row == &head.records[body] || (row.cells.looks_like_data() && !stray_mark);
  };
  std::map<std::size_t, std::size_t> rows_by_fields;
  for (const head_record& row : rows_from(body)) {
    rows_by_fields[row.fields.size()] += is_measured(row) ? 1U : 0U;
  }
  fields = std::ranges::max_element(rows_by_fields, {}, [](const auto& entry) {
             return std::pair(entry.second, entry.first);
           })->first;
  first = fields;
  for (const head_record& row : rows_from(body)) {
    if (is_measured(row) && row.fields.size() == fields) {
      first = std::min(first, row.first_filled);
      if (row.end_filled > last) {
        last = row.end_filled;
        model_line = row.start;
      }
    }
  }
}

cell_texts table_frame::column(std::size_t index, std::size_t from) const {
  cell_texts cells;
  for (const head_record& row : rows_from(from)) {
    if (row.cells.looks_like_data() || row.end_filled == last) {
      cells.push_back(row[index].text);
    }
  }
  return cells;
}

std::size_t table_frame::count(const cell_texts& cells, cell_kind kind) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      cells, [&](std::string_view cell) { return style->kind_of(cell) == kind; }));
}

cell_texts texts_of(const record& row, std::size_t from) {
  cell_texts cells;
  for (std::size_t i = from; i < row.end_filled; ++i) {
    cells.push_back(row[i].text);
  }
  return cells;
}

bool table_frame::is_text(const cell_texts& cells) const {
  return count(cells, cell_kind::word) > 2 * count(cells, cell_kind::number);
}

std::vector<std::string> strings_of(std::span<const std::string_view> cells) {
  return {cells.begin(), cells.end()};
}

std::vector<double> values_of(const cell_texts& cells) {
  std::vector<double> values;
  for (const std::string_view cell : cells) {
    auto value = parse_number(cell, {'.'});
    if (!value) value = parse_number(cell, {','});
    if (!value) return {};
    values.push_back(value->machine.nearest);
  }
  return values;
}

remedy with_header() { return {{"--header"}, "reads the first line as labels"}; }
remedy without_header() { return {{"--no-header"}, "reads the first line as payoffs"}; }
remedy with_row_labels() { return {{"--row-labels"}, "reads the first column as labels"}; }
remedy without_row_labels() { return {{"--no-row-labels"}, "reads the first column as payoffs"}; }
remedy with_both_labels() {
  return {{"--header", "--row-labels"}, "reads the first line and column as labels"};
}
remedy skipping_to(const char* last_skipped, const document& input) {
  return {{"--skip", std::to_string(input.line(last_skipped))}, "passes over that line"};
}

}  // namespace saddlepoint::readers
