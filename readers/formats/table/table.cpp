// The body of a table. A line of plain numbers goes through one tight loop; any other is split into
// fields first, and only that path reports errors.

#include "readers/format.hpp"
#include "readers/formats/table/cell_reader.hpp"
#include "readers/formats/table/dialect.hpp"
#include "readers/formats/table/head.hpp"
#include "readers/formats/table/layout.hpp"
#include "readers/formats/table/long_table.hpp"

#include <algorithm>

#include <utility>

namespace saddlepoint::readers {
namespace {

class table_reader {
 public:
  explicit table_reader(document& input)
      : input_(&input),
        style_(input),
        layout_(find_layout(input, style_)),
        cells_(input.options(), style_.settle_notation(input, layout_.body,
                                                       layout_.value_fields.front(), layout_.last)),
        reader_(style_.records_from(layout_.body)) {
    matrix_.columns = layout_.value_fields.size();
    matrix_.column_labels = std::move(layout_.column_labels);
  }

  input_matrix read() && {
    const bool contiguous =
        layout_.value_fields.front() + matrix_.columns == layout_.last &&
        layout_.value_fields.front() == layout_.first + (layout_.has_row_labels ? 1 : 0);
    record line;
    while (true) {
      make_room();
      if (!contiguous || footer_ != nullptr || !read_plain_row()) {
        if (!reader_.read(line)) {
          break;
        }
        read_record(line);
      }
      input_->reached(reader_.position());
    }
    refuse_rows_among(reader_.tight_comments(), layout_.last, *input_, style_);
    if (matrix_.rows == 0) {
      input_->fail(layout_.body, "there is no row of numbers");
    }
    leave_notes();
    matrix_.values = std::move(values_).finish();
    return std::move(matrix_);
  }

 private:
  /// Reserves for the whole text at the rate seen so far, so that the values are seldom moved.
  void make_room() {
    const std::size_t needed = values_.size() + matrix_.columns;
    if (needed <= room_) {
      return;
    }
    constexpr std::size_t sample = 1 << 16;
    constexpr double margin = 1.25;
    double expected = static_cast<double>(std::max(needed, 2 * room_));
    if (values_.size() >= sample) {
      const double fraction_read = static_cast<double>(reader_.position() - layout_.body) /
                                   static_cast<double>(end_of(style_.text()) - layout_.body);
      expected = static_cast<double>(values_.size()) / fraction_read;
      input_->require_memory(expected * values_.bytes_per_value_so_far(), "this table");
      expected = std::max(margin * expected, static_cast<double>(needed));
    }
    room_ = static_cast<std::size_t>(expected);
    values_.reserve(room_);
  }

  /// Reads the next line if it is a complete row of plain decimals, and otherwise changes nothing.
  bool read_plain_row() {
    const char* const start = reader_.position();
    const std::size_t size = values_.size();
    field label;
    const char* const next = take_label(label) ? push_plain_cells(reader_.position()) : nullptr;
    if (next == nullptr) {
      reader_.move_to(start);
      values_.truncate(size);
      return false;
    }
    reader_.move_to(next);
    end_row(label);
    return true;
  }

  bool take_label(field& label) {
    for (std::size_t i = 0; i < layout_.first; ++i) {
      if (!reader_.take_field(label) || !label.text.empty()) {
        return false;
      }
    }
    return !layout_.has_row_labels ||
           (reader_.take_field(label) && (label.quoted || !label.text.starts_with('#')) &&
            !names_totals(label.text));
  }

  /// Returns the start of the next line, or null.
  const char* push_plain_cells(const char* p) {
    const char* const end = end_of(style_.text());
    const char delimiter = style_.delimiter();
    const char decimal_mark = cells_.decimal_mark();
    if (delimiter == decimal_mark) {
      return nullptr;
    }
    const auto skip_padding = [&] {
      while (p != end && *p <= ' ' && reader_.is_padding(*p)) {
        ++p;
      }
    };
    for (std::size_t left = matrix_.columns; left-- > 0;) {
      skip_padding();
      decimal value;
      p = scan_decimal(p, end, decimal_mark, value);
      if (p == nullptr) {
        return nullptr;
      }
      values_.push(value);
      if (p != end && *p == delimiter) {
        ++p;
      } else if (left > 0) {
        const char* const after_number = p;
        skip_padding();
        if (p == end || (delimiter == any_blanks ? p == after_number : *p != delimiter)) {
          return nullptr;
        }
        p += delimiter == any_blanks ? 0 : 1;
      }
    }
    while (p != end && (*p == delimiter || is_blank(*p))) {
      ++p;
    }
    return p == end || is_line_end(*p) ? after_first_line(between(p, end)).data() : nullptr;
  }

  void read_record(const record& line) {
    if (is_remark(line) || is_row_of_totals(line)) {
      return;
    }
    if (footer_ != nullptr) {
      input_->fail(footer_,
                   "this line is not a row of numbers, and more rows follow it; start it with # if "
                   "it is a comment");
    }
    if (line.fields.size() < layout_.last || line.end_filled > layout_.last) {
      refuse_width(line);
    }
    const field label = line[layout_.first];
    std::size_t column = 0;
    for (std::size_t i = 0; i < layout_.last; ++i) {
      const std::string_view text = line.fields[i].text;
      if (column < matrix_.columns && i == layout_.value_fields[column]) {
        if (const auto complaint = cells_.push(text, values_)) {
          refuse_cell(line, column, *complaint);
        }
        ++column;
      } else if (!text.empty() && !(layout_.has_row_labels && i == layout_.first) &&
                 !(layout_.has_totals && i + 1 == layout_.last)) {
        input_->fail(line.start, "{} is in a column that is empty in the rows above",
                     excerpt(text));
      }
    }
    end_row(label);
  }

  /// Text that is clearly outside the matrix: beside it, or below it after a blank line.
  bool is_remark(const record& line) {
    const bool beside = line.first_filled >= layout_.last || line.end_filled <= layout_.first;
    const bool below = matrix_.rows > 0 && (line.after_blank || footer_ != nullptr);
    if (!beside && !below) {
      return false;
    }
    const census cells = style_.census_of(line);
    if (cells.numbers > 0 || (!beside && (cells.first != cell_kind::word || cells.missing > 0 ||
                                          line.end_filled == layout_.last))) {
      return false;
    }
    if (!beside && footer_ == nullptr) {
      footer_ = line.start;
    }
    if (remarks_++ == 0) {
      first_remark_ = line[line.first_filled].text;
    }
    return true;
  }

  bool is_row_of_totals(const record& line) {
    const std::string_view label = line[layout_.first].text;
    if (!layout_.has_row_labels || matrix_.rows == 0 || !names_totals(label)) {
      return false;
    }
    record_reader ahead = style_.records_from(reader_.position());
    record next;
    const bool last = !ahead.read(next) || style_.census_of(next).numbers == 0;
    return last && drops_totals(*input_, "row", label);
  }

  void end_row(const field& label) {
    if (layout_.has_row_labels) {
      matrix_.row_labels.push_back(label.label());
    }
    ++matrix_.rows;
  }

  [[noreturn]] void refuse_width(const record& line) const {
    const std::size_t last = line.end_filled > layout_.last ? line.end_filled : line.fields.size();
    std::string advice = "every row needs the same number";
    if (matrix_.rows == 0 && matrix_.column_labels.empty()) {
      advice =
          fmt::format("pass --header if it is labels, or --skip {} if it is no part of the table",
                      input_->line(line.start));
    } else if (style_.delimiter() == any_blanks && layout_.has_row_labels) {
      advice += ", so put quotes round labels with spaces";
    } else if (last > layout_.last) {
      advice = fmt::format("its last cell, {}, has no column", excerpt(line[last - 1].text));
      advice += style_.delimiter() == ','
                    ? " (a cell with a comma needs quotes, and --delimiter names another separator)"
                    : "";
    }
    input_->fail(line.start, "this row has {}, but line {} has {}; {}",
                 counted(last - std::min(last, layout_.first), "cell"),
                 input_->line(layout_.model_line), layout_.last - layout_.first, advice);
  }

  [[noreturn]] void refuse_cell(const record& line, std::size_t column,
                                const std::string& complaint) const {
    std::string place = fmt::format("row {}", matrix_.rows + 1);
    if (layout_.has_row_labels) {
      place += fmt::format(" ({})", excerpt(line[layout_.first].label()));
    }
    place += fmt::format(", column {}", column + 1);
    if (!matrix_.column_labels.empty()) {
      place += fmt::format(" ({})", excerpt(matrix_.column_labels[column]));
    }
    std::string_view advice;
    if (style_.kind_of(line[layout_.value_fields[column]].text) == cell_kind::word) {
      if (column == 0 && layout_.has_row_labels && matrix_.columns == 2) {
        advice = "; --long reads one (row, column, value) on each line";
      } else if (column == 0 && !layout_.has_row_labels) {
        advice = "; --row-labels reads the first column as labels";
      } else if (matrix_.rows == 0 && matrix_.column_labels.empty()) {
        advice = "; --header reads this line as labels";
      } else if (matrix_.rows == 0) {
        advice = "; only the first column may hold text";
      }
    }
    input_->fail(line.start, "{}: {}{}", place, complaint, advice);
  }

  void leave_notes() {
    if (remarks_ > 0) {
      input_->note("ignored {} of text outside the table, from line {}: {}",
                   counted(remarks_, "line"), input_->line(start_of(first_remark_)),
                   excerpt(first_remark_));
    }
    cells_.missing().leave_note(*input_);
  }

  document* input_;
  dialect style_;
  table_layout layout_;
  cell_reader cells_;
  record_reader reader_;
  input_matrix matrix_;
  value_list values_;
  std::size_t room_ = 0;
  const char* footer_ = nullptr;
  std::size_t remarks_ = 0;
  std::string_view first_remark_;
};

input_matrix read_table(document& input) {
  return input.options().long_form ? read_long_table(input) : table_reader(input).read();
}

}  // namespace

extern constexpr format table_format{.name = "table",
                                     .aliases = {"csv", "tsv"},
                                     .recognises = [](std::string_view) { return true; },
                                     .parse = read_table,
                                     .takes_table_flags = true};

}  // namespace saddlepoint::readers
