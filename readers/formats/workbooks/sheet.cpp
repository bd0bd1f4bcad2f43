#include "readers/formats/workbooks/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "readers/formats/table/cell_grid.hpp"
#include "readers/formats/table/cells.hpp"
#include "readers/numbers/notation.hpp"

namespace saddlepoint::readers {

sheet_value sheet_value::of_number(std::string_view stored, bool as_percentage) {
  stored = trimmed(stored);
  // So few digits are the shortest form of their double, and an integer was meant to the last one.
  constexpr std::size_t short_enough = 15;
  const bool is_kept = stored.size() <= short_enough ||
                       stored.find_first_not_of("-0123456789") == std::string_view::npos;
  sheet_value cell{std::string(stored), true};
  if (is_kept && !as_percentage) return cell;
  std::optional<number> value = parse_number(stored, plain_notation);
  if (value && !is_kept) {
    cell.text = fmt::to_string(value->machine.nearest);
    value = parse_number(cell.text, plain_notation);
  }
  if (value && as_percentage && !value->is_infinite()) {
    cell.text = to_text(*value / make_decimal(false, "1", -2)) + "%";
  }
  return cell;
}

void sheet::fill(const cell_range& area, const sheet_value& value) {
  const std::string_view text = trimmed(value.text);
  if (text.empty()) return;
  has_digits_ = has_digits_ || has_digit(text);
  add_copies(area, {.is_number = value.is_number, .text = texts_.size()}, text.size());
  texts_.append(text) += '\0';
}

void sheet::add_copies(const cell_range& area, entry model, std::size_t length) {
  if (area.end_row > most_rows || area.end_column > most_columns) {
    throw input_error(fmt::format("damaged workbook: a cell lies beyond {}",
                                  cell_name(most_rows - 1, most_columns - 1)));
  }
  budget_->spend((area.end_row - area.first_row) * (area.end_column - area.first_column) *
                 (sizeof(entry) + std::min(length, most_rows)));
  for (std::size_t row = area.first_row; row < area.end_row; ++row) {
    for (std::size_t column = area.first_column; column < area.end_column; ++column) {
      model.row = static_cast<std::uint32_t>(row);
      model.column = static_cast<std::uint16_t>(column);
      entries_.push_back(model);
    }
  }
}

void sheet::merge(const cell_range& area) {
  if (area.first_row < std::min(area.end_row, most_rows) &&
      area.first_column < std::min(area.end_column, most_columns)) {
    merged_.push_back(area);
  }
}

// Of two entries for one cell the earlier in the file stays, so a merged cell hides what it covers.
void sheet::sort() {
  const auto order = [](const entry& each) { return std::pair(each.place(), each.text); };
  if (!std::ranges::is_sorted(entries_, {}, order)) std::ranges::sort(entries_, {}, order);
  entries_.erase(std::ranges::unique(entries_, {}, &entry::place).begin(), entries_.end());
}

// A merged number is the payoff of all its cells. Merged text is a heading, and so is a number that
// is alone in the first row.
bool sheet::spread_merged_numbers() {
  const std::size_t stored = entries_.size();
  const bool starts_with_title = stored > 1 && entries_[1].row != entries_[0].row;
  for (const cell_range& area : merged_) {
    const auto cells = std::span(entries_).first(stored);
    const entry corner{static_cast<std::uint32_t>(area.first_row),
                       static_cast<std::uint16_t>(area.first_column)};
    const auto found = std::ranges::lower_bound(cells, corner.place(), {}, &entry::place);
    if (found != cells.end() && found->place() == corner.place() && found->is_number &&
        (found != cells.begin() || !starts_with_title)) {
      add_copies(area, *found, std::string_view(&texts_[found->text]).size());
    }
  }
  return entries_.size() > stored;
}

// Notes have digits in their sentences, or one value beside each keyword.
bool sheet::has_block_of_numbers() const {
  const entry* first = nullptr;
  bool spans_rows = false;
  bool spans_columns = false;
  for (const entry& each : entries_) {
    const std::string_view text = &texts_[each.text];
    if (!each.is_number && text != sheet_value::uncomputed && !parse_written(text, {'.'}) &&
        !parse_written(text, {','}) && !is_compound(text)) {
      continue;
    }
    if (first == nullptr) first = &each;
    spans_rows = spans_rows || each.row != first->row;
    spans_columns = spans_columns || each.column != first->column;
    if (spans_rows && spans_columns) return true;
  }
  return false;
}

part sheet::summary(std::string name, bool is_hidden) const {
  if (entries_.empty()) return {std::move(name), "empty"};
  const auto rows = std::ranges::minmax(entries_, {}, &entry::row);
  const auto columns = std::ranges::minmax(entries_, {}, &entry::column);
  return {std::move(name),
          fmt::format("{}:{}{}{}", cell_name(rows.min.row, columns.min.column),
                      cell_name(rows.max.row, columns.max.column), is_hidden ? ", hidden" : "",
                      has_digits_ ? "" : ", no numbers"),
          !has_digits_ || is_hidden ? fitness::last_resort
          : has_block_of_numbers()  ? fitness::candidate
                                    : fitness::doubtful};
}

input_matrix sheet::read(const read_options& options) && {
  sort();
  const bool has_merged_numbers = spread_merged_numbers();
  sort();
  cell_grid cells(options, cell_grid::source::sheet);
  for (const entry& each : std::exchange(entries_, {})) {
    cells.add(each.row, each.column, std::size_t{each.row} + 1, &texts_[each.text],
              each.is_number ? stored_as::number : stored_as::text);
  }
  input_matrix matrix = std::move(cells).read();
  for (const auto* const labels : {&matrix.row_labels, &matrix.column_labels}) {
    if (std::ranges::count(*labels, sheet_value::uncomputed) > 0) {
      throw input_error(fmt::format("the first {} has a formula with no saved result",
                                    labels == &matrix.row_labels ? "column" : "row"));
    }
  }
  if (has_merged_numbers) matrix.notes.push_back({"a merged number stands in each of its cells"});
  if (has_hidden_lines_) matrix.notes.push_back({"hidden rows and columns are read as others are"});
  return matrix;
}

input_matrix read_workbook(const std::vector<listed_sheet>& sheets, const read_options& options) {
  std::vector<part> parts;
  parts.reserve(sheets.size());
  for (const listed_sheet& each : sheets) parts.push_back({each.name});
  const std::size_t first = options.sheet ? part_named(parts, "sheet", *options.sheet) : 0;
  const std::size_t end = options.sheet ? first + 1 : sheets.size();
  std::vector<sheet> loaded;
  for (std::size_t k = first; k < end; ++k) {
    loaded.push_back(sheets[k].load());
    parts[k] = loaded.back().summary(sheets[k].name, sheets[k].is_hidden);
  }
  std::vector<note> notes;
  const std::size_t chosen = choose_part(parts, "sheet", options.sheet, notes);
  try {
    input_matrix matrix = std::move(loaded[chosen - first]).read(options);
    matrix.notes.insert(matrix.notes.begin(), notes.begin(), notes.end());
    return matrix;
  } catch (const input_error& error) {
    throw input_error(fmt::format("sheet {}: {}", excerpt(parts[chosen].name), error.what()),
                      error.candidates());
  }
}

}  // namespace saddlepoint::readers
