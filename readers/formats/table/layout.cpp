// Which columns of a table are labels and which are numbers. As with the header, each rule either
// has clear evidence, or refuses and proposes both readings.

#include "readers/formats/table/layout.hpp"

#include "readers/formats/table/labels.hpp"

namespace saddlepoint::readers {
namespace {

/// After a column of ranks, or after one heading for all the rows.
bool second_column_is_labels(const table_frame& frame) {
  const strip second = frame.column(frame.first + 1);
  if (frame.width() < 3 || !second.is_text() || second.has(cell_kind::empty)) return false;
  const std::vector<std::string> first = frame.column(frame.first).labels();
  const std::string heading = std::ranges::max(first);
  const auto is_under_it = [&](const std::string& cell) { return cell.empty() || cell == heading; };
  const auto is_rank = [](std::string_view cell) {
    return cell.find_first_not_of("0123456789.=-–") == std::string_view::npos;
  };
  const bool is_heading = first.size() > 1 && std::ranges::all_of(first, is_under_it);
  if (!is_heading && !std::ranges::all_of(first, is_rank)) return false;
  if (heading.empty()) return true;
  frame.input.note("left out the first column, {}",
                   is_heading ? "the heading " + excerpt(heading) : "which numbers the labels");
  return true;
}

/// A different word in each row. Under B3, beside B1 and B2, they stand for unknown payoffs.
bool last_column_is_labels(const table_frame& frame) {
  const strip column = frame.column(frame.last - 1);
  const auto is_label = [](const field& cell) { return cell.is_word() && is_name(cell.text); };
  return frame.width() > 1 && column.size() > 1 && std::ranges::all_of(column.cells, is_label) &&
         column.distinct() == column.size() && !frame.options.row_labels &&
         (frame.header == nullptr || frame.header->end_filled < frame.last ||
          !form_series(cells_of(*frame.header, frame.first).labels()));
}

/// 1, 2, 3 or 10, 20, 30 may be the first column, or labels. In a bare grid it is a column.
void weigh_column_of_numbers(const table_frame& frame, const strip& cells) {
  const std::vector<double> column = cells.values();
  const strip next = frame.column(frame.first + 1);
  const remedies both{with_row_labels(),
                      {{"--no-row-labels"}, "reads the first column as payoffs"}};
  if (count_up(column) && frame.wordy_title != nullptr) {
    frame.input.ask(frame.wordy_title,
                    "this may be a title, or a header with spaces in a label above numbered rows",
                    {with_both_labels(), skipping_to(frame.wordy_title, frame.input)});
  }
  if (cells.size() > 1 && cells.has_numbers_as(stored_as::text) &&
      next.has_numbers_as(stored_as::number)) {
    frame.input.ask(start_of(cells.cells[0].text), "only this column has numbers typed as text",
                    both);
  }
  // B1 above it, beside B2 and B3, speaks against labels, unless they count many rows.
  if (frame.header != nullptr && ((count_up(column) && column.size() > 3) ||
                                  (!form_series(frame.column_names()) &&
                                   go_as_labels_do(column, next.values(), frame.width() > 2)))) {
    frame.ask(frame.rows()[0], fmt::format("the first column goes from {} as labels do", column[0]),
              both);
  }
  if (count_up(column) && column.size() > (frame.header == nullptr ? 2U : 1U)) {
    frame.input.offer(
        fmt::format("the first column counts up from {} and was read as numbers", column[0]),
        with_row_labels());
  }
}

bool first_column_is_labels(const table_frame& frame) {
  if (frame.options.row_labels || frame.width() < 2) return frame.options.row_labels == true;
  const strip column = frame.column(frame.first);
  const record* const header = frame.header;
  const bool is_cornerless = header != nullptr && frame.lacks_corner(*header);
  const std::string corner = header == nullptr ? "" : (*header)[frame.first].label();
  if (column.is_text() || (header != nullptr && !is_cornerless &&
                           (corner.empty() || contains(corner, '\\') || names_an_index(corner)))) {
    return true;
  }
  const auto is_word = [header](const field& cell) {
    return cell.is_word() && (header != nullptr || !as_decorated(cell.text));
  };
  if (const auto word = std::ranges::find_if(column.cells, is_word); word != column.cells.end()) {
    frame.input.ask(start_of(word->text),
                    why_not_a_number(word->text, {}) + ", and the first column is mostly numbers",
                    header == nullptr && word == column.cells.begin()
                        ? remedies{with_both_labels(), with_row_labels()}
                        : remedies{with_row_labels()});
  }
  if (is_cornerless) {
    if (!frame.column(frame.last - 1).has(cell_kind::number)) return false;  // It lacks that label.
    // R quotes its row names, and pandas indents its header.
    const record& row = frame.rows()[0];
    if (!column.has(cell_kind::number) ||
        (row[frame.first].is_quoted() && !row[frame.first + 1].is_quoted()) ||
        (is_blank(*header->start) &&
         (count_up(column.values()) || column.values() == std::vector{0.0}))) {
      return true;
    }
    frame.ask(*header, "this line has one cell fewer than the rows below",
              {with_row_labels(), skipping_to(header->start, frame.input)});
  }
  if (header != nullptr && header->front().is_word() && header->words == 0 && header->numbers > 0) {
    return true;
  }
  weigh_column_of_numbers(frame, column);
  return false;
}

void choose_columns(const table_frame& frame, table_layout& layout) {
  const record* const header = frame.header;
  // A header may leave out the cells above the labels.
  const bool is_shifted = header != nullptr && header->first_filled == frame.first &&
                          header->end_filled + layout.first_value - frame.first >= frame.last &&
                          !frame.column(frame.last - 1).has(cell_kind::word);
  const std::size_t shift = is_shifted ? frame.last - header->end_filled : 0;
  for (std::size_t i = layout.first_value; i < frame.last; ++i) {
    const auto is_empty = [i](const record& row) { return row[i].text.empty(); };
    const bool is_spacer = header != nullptr && (*header)[i - shift].text.empty() &&
                           std::ranges::all_of(frame.rows(), is_empty);
    if (is_spacer || i == layout.label_field) continue;
    if (header != nullptr) layout.column_labels.push_back((*header)[i - shift].label());
    layout.value_fields.push_back(i);
  }
  if (layout.value_fields.empty()) {
    frame.input.fail(layout.body, "there are row labels but no numbers beside them");
  }
}

/// In a triangle without its diagonal, the empty row and the empty column are no padding.
void complete_triangle(const table_frame& frame, table_layout& layout) {
  const std::size_t from = layout.label_field ? layout.first_value : 0;
  const std::size_t size = frame.fields - from;
  std::size_t k = layout.label_field ? 0 : 1;  // An empty row with no label is no record.
  bool is_lower = true;
  bool is_upper = !layout.label_field;
  for (const record& row : frame.rows()) {
    is_upper = is_upper && row.first_filled == k;
    is_lower = is_lower && row.end_filled == from + k;
    ++k;
  }
  if (size < 3 || !(is_lower || is_upper) || (k != size && !frame.is_cut_short)) return;
  if (frame.header != nullptr && layout.value_fields.size() != size) return;
  if (!layout.label_field) {
    std::string_view text = frame.style.text();
    if (is_lower) text = between(start_of(text), layout.body);
    text = text.substr(0, text.find_last_not_of("\r\n") + 1);
    const record line = frame.style.fields_of(text.substr(text.find_last_of("\r\n") + 1));
    if (line.end_filled > 0 || line.fields.size() != size) return;
    layout.empty_row = line;
    layout.first = layout.first_value = 0;
  }
  layout.last = frame.fields;
  layout.value_fields.clear();
  for (std::size_t i = from; i < layout.last; ++i) layout.value_fields.push_back(i);
}

/// numpy.savetxt writes its header as a comment, and a league table starts its own with #.
void take_labels_from_comment(const table_frame& frame, table_layout& layout) {
  const std::string_view comment = frame.rows()[0].comment_above;
  const record line = frame.style.fields_of(comment);
  const std::size_t columns = layout.value_fields.size();
  const std::size_t corner = layout.first_value - frame.first;
  if (columns < 2 || line.filled() < columns || line.end_filled > columns + corner ||
      (line.numbers > 0 && corner < 2)) {
    return;
  }
  layout.column_labels = cells_of(line, line.end_filled - columns).labels();
  if (corner > 1) return;
  frame.input.note("the column labels come from the comment on line {}",
                   frame.input.line(start_of(comment)));
}

/// Blanks hide both the spaces in a label and an empty cell.
void refuse_split_labels(const table_frame& frame, const strip& labels) {
  if (labels.distinct() < labels.size()) {
    frame.ask(frame.rows()[0],
              "row labels repeat, so the number after each may be part of it, which needs "
              "quotes round the two",
              {{{"--drop-columns", "1", "--row-labels"}, "leaves that number out"},
               {{"--row-labels"}, "reads it as a payoff"}});
  }
  if (frame.header != nullptr && !frame.lacks_corner(*frame.header) &&
      cells_of(*frame.header, 0).labels() == labels.labels()) {
    frame.input.fail(frame.rows()[0].start,
                     "each row is one number short, and spaces cannot show which cell is empty; "
                     "put an x there");
  }
}

/// 3,-3 is surely a pair. 6,4 is a number too, so it takes the evidence of a constant sum.
bool cells_are_pairs(const table_frame& frame, const table_layout& layout) {
  constexpr std::size_t enough = 200;
  const dialect& style = frame.style;
  std::vector<std::string_view> pairs;
  std::size_t others = 0;
  for (const record& row : frame.rows()) {
    for (const std::size_t i : layout.value_fields) {
      const std::string_view cell = as_decorated(row[i].text).value_or(decorated{row[i].text}).core;
      as_pair(cell) ? pairs.push_back(cell) : void(others += style.is_gap(cell) ? 0U : 1U);
    }
    if (pairs.size() + others > enough) break;
  }
  if (pairs.size() <= others || style.has_decimal_comma()) return false;
  if (!std::ranges::all_of(pairs, [&](auto cell) { return style.is_number(cell); })) return true;
  if (others > 0 || pairs.size() < 2) return false;

  const auto sum = [](std::string_view cell) { return (*as_pair(cell))[0] + (*as_pair(cell))[1]; };
  // Between commas, a decimal comma is so unusual that less evidence will do.
  const bool is_constant =
      (style.delimiter() == ',' ||
       (pairs.size() > 3 && std::ranges::count(pairs, pairs[0]) < std::ssize(pairs))) &&
      std::ranges::all_of(pairs, [&](auto cell) { return sum(cell) == sum(pairs[0]); });
  // Spreadsheets that write decimal commas use other delimiters than textbooks do.
  const bool is_typed =
      (style.by_blanks() || style.delimiter() == '|') && !frame.options.decimal &&
      std::ranges::all_of(pairs, [](auto cell) { return cell.find(',') + 2 == cell.size(); });
  const remedy as_pairs{{"--cells", "pairs"}, "reads the first of each pair"};
  const std::string doubt =
      fmt::format("{} may be one number or a pair of payoffs{}", excerpt(pairs[0]),
                  is_constant ? ", and all the pairs have one sum" : "");
  if (is_typed || (is_constant && (layout.label_field || frame.header != nullptr))) {
    frame.input.ask(start_of(pairs[0]), doubt,
                    {as_pairs, {{"--cells", "numbers"}, "reads each cell as one number"}});
  }
  if (is_constant) frame.input.offer(doubt + "; it was read as one number", as_pairs);
  return false;
}

}  // namespace

table_layout find_layout(const table_frame& frame) {
  const read_options& options = frame.options;
  table_layout layout{static_cast<const table_extent&>(frame), frame.rows()[0].start, frame.first};
  if (options.row_labels != false && second_column_is_labels(frame)) {
    layout.first_value += 2;
  } else if (first_column_is_labels(frame)) {
    layout.first_value += 1;
  } else if (last_column_is_labels(frame)) {
    layout.label_field = frame.last - 1;
    frame.input.note("the row labels come from the last column");
  }
  if (layout.first_value > frame.first) {
    layout.label_field = layout.first_value - 1;
    if (frame.style.by_blanks() && !options.row_labels) {
      refuse_split_labels(frame, frame.column(*layout.label_field));
    }
  }
  choose_columns(frame, layout);
  complete_triangle(frame, layout);
  if (frame.header == nullptr && options.header != false) take_labels_from_comment(frame, layout);
  layout.has_pairs = options.cells ? options.cells == "pairs" : cells_are_pairs(frame, layout);
  if (!layout.has_pairs) {
    layout.numbers = frame.style.settle_notation(layout.body, layout.value_fields.front(),
                                                 layout.value_fields.back() + 1);
  }
  return layout;
}

}  // namespace saddlepoint::readers
