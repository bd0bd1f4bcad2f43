// The rows of a table. A line of plain numbers goes through one tight loop; any other is split into
// fields first.

#include "readers/formats/table/draft.hpp"
#include "readers/text/missing_cells.hpp"

#include <limits>

namespace saddlepoint::readers {
namespace {

class body_reader {
 public:
  body_reader(document& input, const dialect& style, const table_layout& layout, cell_reader& cells)
      : input_(input), style_(style), layout_(layout), cells_(cells) {
    table_.columns = layout.value_fields.size();
    table_.column_labels = layout.column_labels;
  }

  draft read() && {
    const bool may_be_plain = !style_.is_grid() && style_.delimiter() != cells_.decimal_mark() &&
                              layout_.first_value + table_.columns == layout_.last;
    const std::optional<record>& empty_row = layout_.empty_row;
    if (empty_row && empty_row->start < layout_.body) read_record(*empty_row);
    record line;
    while (true) {
      make_room();
      if (!may_be_plain || footer_ != nullptr || !read_plain_row()) {
        if (!reader_.read(line)) break;
        if (!is_remark(line)) read_record(line);
      }
      input_.reached(reader_.position());
    }
    if (empty_row && empty_row->start > layout_.body) read_record(*empty_row);
    style_.refuse_rows_among(reader_.tight_comments(), layout_.last);
    if (table_.rows == 0) input_.fail(layout_.body, "there is no row of numbers");
    if (!remarks_.empty()) {
      input_.note("ignored {} of text outside the table, from line {}: {}",
                  counted(remarks_.size(), "line"), input_.line(start_of(remarks_[0])),
                  excerpt(remarks_[0]));
    }
    return std::move(table_);
  }

 private:
  /// Reserves for the whole text at the rate seen so far, so that the values are seldom moved.
  void make_room() {
    const std::size_t needed = table_.values.size() + table_.columns;
    if (needed <= room_) return;
    constexpr std::size_t sample = 1 << 16;
    constexpr double margin = 1.25;
    double expected = static_cast<double>(std::max(needed, 2 * room_));
    if (table_.values.size() >= sample) {
      const double fraction_read = static_cast<double>(reader_.position() - layout_.body) /
                                   static_cast<double>(end_of(style_.text()) - layout_.body);
      expected = static_cast<double>(table_.values.size()) / fraction_read;
      input_.require_memory(expected * table_.values.bytes_per_value_so_far(), "this table");
      expected = std::max(margin * expected, static_cast<double>(needed));
    }
    room_ = static_cast<std::size_t>(expected);
    table_.values.reserve(room_);
  }

  /// Reads the next line if it is a complete row of plain decimals, and otherwise changes nothing.
  bool read_plain_row() {
    const char* const start = reader_.position();
    const std::size_t size = table_.values.size();
    field label;
    const char* const next = take_label(label) ? push_plain_cells(reader_.position()) : nullptr;
    reader_.move_to(next != nullptr ? next : start);
    next != nullptr ? end_row(label) : table_.values.truncate(size);
    return next != nullptr;
  }

  bool take_label(field& label) {
    for (std::size_t i = 0; i < layout_.first_value; ++i) {
      if (!reader_.take_field(label) || (i < layout_.first && !label.text.empty()) ||
          (!label.is_quoted() && label.text.starts_with('#'))) {
        return false;
      }
    }
    return true;
  }

  /// Returns the start of the next line, or null.
  const char* push_plain_cells(const char* p) {
    const char* const end = end_of(style_.text());
    const char delimiter = style_.delimiter();
    const char decimal_mark = cells_.decimal_mark();
    const auto skip_padding = [&] {
      while (p != end && *p <= ' ' && reader_.is_padding(*p)) ++p;
    };
    for (std::size_t left = table_.columns; left-- > 0;) {
      skip_padding();
      decimal value;
      p = scan_decimal(p, end, decimal_mark, value);
      if (p == nullptr) return nullptr;
      table_.values.push(value);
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
    while (p != end && (*p == delimiter || is_blank(*p))) ++p;
    return p == end || is_line_end(*p) ? after_first_line(between(p, end)).data() : nullptr;
  }

  void read_record(const record& line) {
    if (footer_ != nullptr) {
      input_.fail(footer_,
                  "this line is not a row of numbers, and more rows follow it; start it with # if "
                  "it is a comment");
    }
    if (line.fields.size() < layout_.last) {
      table_.short_rows.push_back({table_.rows, line.start, line.fields.size()});
    }
    if (line.end_filled > layout_.last) pass_over_remark(line);
    std::size_t column = 0;
    for (std::size_t i = 0; i < layout_.last; ++i) {
      if (column < table_.columns && i == layout_.value_fields[column]) {
        if (!push_number(line[i])) push_other(cells_.core_of(line[i], input_));
        ++column;
      } else if (!line[i].text.empty() && i != layout_.label_field &&
                 (i < layout_.first || i >= layout_.first_value)) {
        refuse_late_column(line[i]);
      }
    }
    input_.require_memory(static_cast<double>(table_.odd_cells.size()) * 3 * sizeof(odd_cell),
                          "this table");
    end_row(line[layout_.label_field.value_or(0)]);
  }

  /// What (1) means depends on the other cells, unless it is money.
  bool push_number(const field& cell) {
    const std::string_view text = cell.text;
    const bool is_bracketed = text.starts_with('(') && text.size() > 1 && is_digit(text[1]);
    if (text.empty() || is_bracketed || (layout_.has_pairs && as_pair(text))) return false;
    const auto value = cells_.value_of(cell);
    if (value) table_.values.push(*value);
    return value.has_value();
  }

  void push_other(const field& core) {
    if (push_number(core)) return;
    table_.odd_cells.push_back({table_.values.size(), core.text, style_.is_gap(core.text)});
    table_.values.push(decimal{.nearest = std::numeric_limits<double>::quiet_NaN()});
  }

  /// Words after the last column, such as "<- best".
  void pass_over_remark(const record& line) {
    for (const field& cell : cells_of(line, layout_.last).cells) {
      const cell_kind kind = style_.kind_of(cell);
      if (kind == cell_kind::number && line.fields.size() == layout_.fields)
        refuse_late_column(cell);
      if (kind != cell_kind::empty &&
          (kind != cell_kind::word || is_digit(cell.text.front()) || cell.text == "\\")) {
        refuse_long_row(line);
      }
    }
    remarks_.push_back(line.back().text);
  }

  [[noreturn]] void refuse_late_column(const field& cell) const {
    input_.ask(start_of(cell.text),
               excerpt(cell.text) + " is in a column that is empty in the rows above",
               {missing_cells::filling()});
  }

  [[noreturn]] void refuse_long_row(const record& line) const {
    const char delimiter = style_.delimiter();
    std::string advice =
        delimiter == any_blanks && layout_.label_field
            ? "every row needs the same number, so put quotes round labels with spaces"
            : fmt::format("its last cell, {}, has no column{}", excerpt(line.back().text),
                          delimiter == ',' ? " (a cell with a comma needs quotes)" : "");
    const auto gap = std::ranges::find_if(table_.odd_cells, &odd_cell::is_gap);
    if (gap != table_.odd_cells.end() && gap->text.data() != nullptr && !input_.options().missing) {
      advice += fmt::format("; besides, cells are missing from line {} on",
                            input_.line(start_of(gap->text)));
    }
    refuse_width(input_, layout_, {table_.rows, line.start, line.end_filled}, advice);
  }

  /// Text that is clearly outside the matrix: beside it, or a footnote.
  bool is_remark(record& line) {
    const bool is_beside = line.first_filled >= layout_.last || line.end_filled <= layout_.first;
    const bool is_set_off = line.after_blank || footer_ != nullptr;
    const std::string_view end = line[layout_.value_fields.back()].text;
    if (!is_beside && (table_.rows == 0 || (!is_set_off && has_digit(end) &&
                                            !contains("([", line.front().text.front())))) {
      return false;
    }
    style_.classify(line);
    if (is_beside ? line.numbers > 0 : !is_footnote(line, layout_, is_set_off)) return false;
    if (!is_beside && footer_ == nullptr) footer_ = line.start;
    const std::string_view first = line.front().text;
    remarks_.push_back(style_.is_grid() ? first
                                        : between(start_of(first), end_of(line.back().text)));
    return true;
  }

  void end_row(const field& label) {
    if (layout_.label_field) table_.row_labels.push_back(label.label());
    ++table_.rows;
  }

  document& input_;
  const dialect& style_;
  const table_layout& layout_;
  cell_reader& cells_;
  record_reader reader_ = style_.records_from(layout_.body);
  draft table_;
  std::size_t room_ = 0;
  const char* footer_ = nullptr;
  std::vector<std::string_view> remarks_;
};

}  // namespace

draft read_body(document& input, const dialect& style, const table_layout& layout,
                cell_reader& cells) {
  return body_reader(input, style, layout, cells).read();
}

void refuse_width(const document& input, const table_layout& layout, const ragged_row& row,
                  std::string_view advice) {
  const bool is_top = row.row == 0 && layout.column_labels.empty();
  input.ask(row.start,
            fmt::format("this row has {}, but line {} has {}; {}",
                        counted(row.cells - std::min(row.cells, layout.first), "cell"),
                        input.line(layout.model_line), layout.last - layout.first, advice),
            is_top ? remedies{skipping_to(row.start, input), with_header()} : remedies{});
}

}  // namespace saddlepoint::readers
