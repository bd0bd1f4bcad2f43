// The rectangle that a table takes up in its first records, on which every rule for labels rests.
#pragma once

#include "readers/formats/table/dialect.hpp"

namespace saddlepoint::readers {

/// Some cells of one row or one column.
struct strip {
  std::vector<field> cells;

  [[nodiscard]] std::size_t size() const { return cells.size(); }
  [[nodiscard]] auto count(cell_kind kind) const {
    return std::ranges::count(cells, kind, &field::kind);
  }
  [[nodiscard]] bool has(cell_kind kind) const { return count(kind) > 0; }
  /// A few numbers among many words are labels too. Otherwise the words may be typing errors.
  [[nodiscard]] bool is_text() const {
    return count(cell_kind::word) > 2 * count(cell_kind::number);
  }
  /// Whether it has numbers, and a workbook holds them all so.
  [[nodiscard]] bool has_numbers_as(stored_as type) const {
    return has(cell_kind::number) && std::ranges::all_of(cells, [type](const field& cell) {
             return cell.kind != cell_kind::number || cell.type == type;
           });
  }
  [[nodiscard]] std::size_t distinct() const;
  [[nodiscard]] std::vector<std::string> labels() const {
    std::vector<std::string> texts(size());
    std::ranges::transform(cells, texts.begin(), &field::label);
    return texts;
  }
  /// The nearest doubles, or none at all if a cell is no number.
  [[nodiscard]] std::vector<double> values() const;
};

/// From that field to the last that is filled.
[[nodiscard]] inline strip cells_of(const record& row, std::size_t from) {
  const auto filled =
      std::span(row.fields).first(row.end_filled).subspan(std::min(from, row.end_filled));
  return {{filled.begin(), filled.end()}};
}

/// The table is the fields [first, last) of each record, which has `fields` with its padding.
struct table_extent {
  std::size_t first = 0;
  std::size_t last = 0;
  std::size_t fields = 0;
  const char* model_line = nullptr;  ///< a line of that width, for messages
  bool is_double_spaced = false;
  /// A title just above the rows that has only a few words too many to be their header.
  const char* wordy_title = nullptr;
};

struct table_frame : table_extent {
  /// Finds the rows of numbers. Throws input_error if there are no records.
  table_frame(document& source, const dialect& table_style);

  [[nodiscard]] std::size_t width() const { return last - first; }
  [[nodiscard]] std::span<const record> rows() const { return std::span(records).subspan(body); }
  [[nodiscard]] bool lacks_corner(const record& line) const {
    return line.first_filled == first && line.end_filled + 1 == last;
  }
  /// One field of the rows, without the `skipped` first ones.
  [[nodiscard]] strip column(std::size_t index, std::size_t skipped = 0) const;
  /// One for each field of the table, or none if there is no header.
  [[nodiscard]] std::vector<std::string> column_names() const;
  [[noreturn]] void ask(const record& line, std::string_view cause, remedies candidates) const {
    input.ask(line.start, cause, std::move(candidates));
  }
  /// Tells the user that the records above the header or the rows are passed over.
  void note_titles() const;

  document& input;
  const dialect& style;
  const read_options& options;
  std::vector<record> records;
  bool is_cut_short = false;  ///< More records follow.
  bool has_rows = true;       ///< Otherwise words outnumber the numbers in every record.
  std::size_t body = 0;       ///< the record that is the first row
  const record* header = nullptr;

 private:
  void measure();
  void add_rows_that_fill_empty_columns(record_reader reader);
};

/// Whether its punctuation makes it a phrase, however many cells and numbers it has.
[[nodiscard]] bool is_caption(const record& line);
/// Whether a classified line below the rows is about them.
[[nodiscard]] bool is_footnote(const record& line, const table_extent& table, bool is_set_off);

// The remedies that several rules propose.
inline remedy skipping_to(const char* last_skipped, const document& input) {
  return {{"--skip", std::to_string(input.line(last_skipped))}, "passes over that line"};
}
inline remedy with_header() { return {{"--header"}, "reads the first line as labels"}; }
inline remedy without_header() { return {{"--no-header"}, "reads the first line as payoffs"}; }
inline remedy with_row_labels() { return {{"--row-labels"}, "reads the first column as labels"}; }
inline remedy with_both_labels() {
  return {{"--header", "--row-labels"}, "reads the first line and column as labels"};
}

}  // namespace saddlepoint::readers
